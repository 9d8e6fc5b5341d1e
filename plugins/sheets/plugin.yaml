name: sheets
version: 1.0.0
type: lua
description: Character sheets and rolls. The defaults are a small rule set called Tallow.
events: []
sleep_after_seconds: 10
capabilities:
  - audit.write
  - events.emit.character
  - events.emit.location
  - help.write
  - traits.read
  - traits.write
  - ui.ask
  - world.read.character
config:
  attributes:
    type: list
    description: Up to 12 names, each of ASCII letters, digits and spaces.
    default: [Might, Grace, Wits, Heart]
  attribute_min:
    type: integer
    description: The lowest attribute.
    default: 1
    min: 0
    max: 100
  attribute_max:
    type: integer
    description: The highest attribute.
    default: 4
    min: 1
    max: 100
  attribute_points:
    type: integer
    description: The most that a new character's attributes add up to.
    default: 10
    min: 0
  skills:
    type: list
    description: Up to 80 names. After a slash comes the attribute that a skill is usually rolled with.
    default:
      - Athletics/Might
      - Brawling/Might
      - Craft/Grace
      - Shooting/Grace
      - Stealth/Grace
      - Lore/Wits
      - Medicine/Wits
      - Notice/Wits
      - Charm/Heart
      - Command/Heart
      - Deceit/Heart
      - Nerve/Heart
  skill_max:
    type: integer
    description: The highest skill.
    default: 3
    min: 1
    max: 100
  skill_points:
    type: integer
    description: The most that a new character's skills add up to.
    default: 10
    min: 0
  method:
    type: string
    description: With total, the ratings are added to the dice. With pool, each point is one more die, and high dice are counted.
    default: total
    choices: [total, pool]
  dice:
    type: integer
    description: The dice in a roll before any ratings.
    default: 2
    min: 0
    max: 20
  sides:
    type: integer
    description: The sides of each die.
    default: 6
    min: 2
    max: 100
  hit_on:
    type: integer
    description: The lowest face that counts in a pool.
    default: 5
    min: 1
    max: 100
  difficulty:
    type: integer
    description: The total, or the number of hits, that succeeds when a roll names no other.
    default: 11
    min: 1
  margin:
    type: integer
    description: Beating the difficulty by this much is a triumph, and missing by more a disaster. With 0, there are neither.
    default: 4
    min: 0
  public:
    type: boolean
    description: Players may read each other's sheets.
    default: true
  staff_lock:
    type: string
    description: Who may read, change and reopen any sheet.
    default: power^approve
lua-plugin:
  entry: main.lua
