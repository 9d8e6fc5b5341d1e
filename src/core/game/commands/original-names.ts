// The names of version 0.1.0, which plugins and players' habits rely on. These lists never change.

const words = (text: string): string[] => text.trim().split(/\s+/);

const BUILT_IN_NAMES = words(`
  & @alts @audit @ban @boot @cboot @ccreate @cdestroy @cemit @channel @chat @chown @client @clist
  @clock @config @connectscreen @create @cwho @describe @destroy @dig @doing @drop @efail @emit
  @failure @find @link @lock @mail @motd @mute @name @newpassword @nuke @odrop @oefail @ofailure
  @open @osuccess @oufail @ouse @password @pcreate @pemit @quota @remit @role @set @sitelock
  @success @teleport @ufail @unban @undestroy @unlink @unlock @unmute @use @wall @whois addcom
  allcom comlist comtitle delcom drop examine finger get give go help home idle ignore inventory
  look motd ooc page pose put quit recall say scene semipose think unignore use whisper who
`);

/** Without the `+` aliases, which are not reserved. */
const BUILT_IN_ALIASES_AND_SIGNS = words(`
  @alt @desc @fail @ignore @ofail @osucc @recall @recycle @scene @succ @tel @unignore @unrecycle
  emit emote ex goto i l mail move p read take w " : ; \\
`);

const BUNDLED_NAMES = words(`
  +bbcatchup +bbcleargroup +bbedit +bbhelp +bbjoin +bbleave +bblist +bblock +bbmove +bbnewgroup
  +bbnext +bbpost +bbproof +bbread +bbremove +bbrename +bbscan +bbsearch +bbtoss +bbwrite
  +bbwritelock +bug +job +jobs +myjobs +request +typo roll
`);

/** No plugin can have one of these. */
export const RESERVED_WORDS: ReadonlySet<string> = new Set([
  ...BUILT_IN_NAMES,
  ...BUILT_IN_ALIASES_AND_SIGNS,
]);

/** An abbreviation of one of these keeps its meaning, whatever the server has added since. */
export const ORIGINAL_NAMES: ReadonlySet<string> = new Set([...BUILT_IN_NAMES, ...BUNDLED_NAMES]);
