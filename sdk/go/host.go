package plugin

import (
	"context"
	"encoding/json"
	"errors"
	"strings"
	"sync"
	"time"

	"holomush/plugin/internal/gen"
)

// Host is the server, as a plugin sees it. Any goroutine may use it.
//
// Calls made with a handler's context take effect together when the handler returns nil, and not
// at all when it fails. A call with another context, such as context.Background(), takes effect at
// once. For an optional argument, the zero value means that it is left out.
type Host struct {
	rpc gen.HostClient

	// Held from asking for a timer until its function is stored, so that it cannot be due first.
	mu        sync.Mutex
	name      string
	config    string
	listeners []listener
	commands  map[string]CommandFunc
	timers    map[int64]TimerFunc
	named     namedHandlers
}

type listener struct {
	eventType EventType
	handle    HandlerFunc
}

// CommandFunc runs a command. It answers the caller with Host.Reply and the like.
type CommandFunc func(ctx context.Context, call CommandCall) error

// TimerFunc runs when a timer is due.
type TimerFunc func(ctx context.Context) error

// CommandOptions says who may use a command, and what `help` says of it. Each is optional.
type CommandOptions struct {
	// One sentence.
	Help string
	// One line for each form.
	Usage []string
	// More help.
	Details string
	// A line to try.
	Example string
	// The heading that `help` lists it under. Default: Plugins.
	Topic string
	// Other names.
	Aliases []string
	// Each switch, as in `+job/close`, with what it does.
	Switches map[string]string
	// The least role that may use it: guest (the default), player, builder or wizard.
	Role string
	// Whether the muted are kept from using it.
	Speech Speech
	// A trait. The command exists only where the room, or a thing in it or carried, has that trait.
	Near string
	// A power that is needed as well as the role, such as "mute" or "boards.manage".
	Power string
}

// WrapOptions says how a built-in command is wrapped. Each is optional.
type WrapOptions struct {
	// If the wrapper fails or takes over 250 ms: "proceed" (the default) or "refuse".
	Fallback string
	// SpeechNever lets the muted use the command even when the wrapper shows others something.
	Speech Speech
}

// Speech says whether a command counts as speech, which the muted may not use.
type Speech uint8

const (
	// SpeechIfShown refuses the muted when the command would show anyone else something.
	SpeechIfShown Speech = iota
	// SpeechAlways is for a command that keeps the caller's words to show later.
	SpeechAlways
	// SpeechNever is for a command that never repeats them.
	SpeechNever
)

func (s Speech) toWire() *bool {
	if s == SpeechIfShown {
		return nil
	}
	isSpeech := s != SpeechNever
	return &isSpeech
}

// ErrRefused is what Host.Refuse returns, for the command to return in its turn.
var ErrRefused = errors.New("the command was refused")

// Name is the plugin's name, from its manifest.
func (h *Host) Name() string {
	h.mu.Lock()
	defer h.mu.Unlock()
	return h.name
}

// Config unmarshals the plugin's settings into v, as encoding/json does.
func (h *Host) Config(v any) error {
	h.mu.Lock()
	defer h.mu.Unlock()
	return json.Unmarshal([]byte(h.config), v)
}

// On handles the events of one type, or with "*" of all. Call it from ServeConfig.Load.
func (h *Host) On(ctx context.Context, eventType EventType, handle HandlerFunc) error {
	h.mu.Lock()
	defer h.mu.Unlock()
	if _, err := h.rpc.On(ctx, &gen.OnRequest{Type: string(eventType)}); err != nil {
		return hostError("on", err)
	}
	h.listeners = append(h.listeners, listener{eventType, handle})
	return nil
}

// Command adds a command, whose names must be free. Call it from ServeConfig.Load.
func (h *Host) Command(ctx context.Context, name string, options CommandOptions, run CommandFunc) error {
	h.mu.Lock()
	defer h.mu.Unlock()
	_, err := h.rpc.Command(ctx, &gen.CommandRequest{Name: name, Options: &gen.CommandOptions{
		Help:     unlessZero(options.Help),
		Usage:    options.Usage,
		Details:  unlessZero(options.Details),
		Example:  unlessZero(options.Example),
		Topic:    unlessZero(options.Topic),
		Aliases:  options.Aliases,
		Switches: options.Switches,
		Role:     unlessZero(options.Role),
		Speech:   options.Speech.toWire(),
		Near:     unlessZero(options.Near),
		Power:    unlessZero(options.Power),
	}})
	if err != nil {
		return hostError("command", err)
	}
	h.commands[strings.ToLower(name)] = run
	return nil
}

// Wrap runs a function in place of a built-in command, which follows only if the function calls
// Proceed. Call it from ServeConfig.Load.
func (h *Host) Wrap(ctx context.Context, name string, options WrapOptions, run CommandFunc) error {
	h.mu.Lock()
	defer h.mu.Unlock()
	_, err := h.rpc.Wrap(ctx, &gen.WrapRequest{Name: name, Options: &gen.WrapOptions{
		Fallback: unlessZero(options.Fallback),
		Speech:   options.Speech.toWire(),
	}})
	if err != nil {
		return hostError("wrap", err)
	}
	h.commands[strings.ToLower(name)] = run
	return nil
}

// After calls a function once, later, and gives the timer for Cancel. Timers end with the process.
func (h *Host) After(ctx context.Context, wait time.Duration, run TimerFunc) (int64, error) {
	h.mu.Lock()
	defer h.mu.Unlock()
	out, err := h.rpc.After(ctx, &gen.AfterRequest{Seconds: wait.Seconds()})
	if err != nil {
		return 0, hostError("after", err)
	}
	h.timers[out.Result] = run
	return out.Result, nil
}

// Every calls a function again and again, and gives the timer for Cancel. Each wait starts when
// the last call has ended.
func (h *Host) Every(ctx context.Context, wait time.Duration, run TimerFunc) (int64, error) {
	h.mu.Lock()
	defer h.mu.Unlock()
	out, err := h.rpc.Every(ctx, &gen.EveryRequest{Seconds: wait.Seconds()})
	if err != nil {
		return 0, hostError("every", err)
	}
	h.timers[out.Result] = run
	return out.Result, nil
}

// Refuse undoes all that the command did, and tells the caller why. It never returns nil.
func (h *Host) Refuse(ctx context.Context, text string) error {
	if _, err := h.rpc.Refuse(ctx, &gen.RefuseRequest{Text: text}); err != nil {
		return hostError("refuse", err)
	}
	return ErrRefused
}

func (h *Host) reset(name, config string) {
	h.mu.Lock()
	defer h.mu.Unlock()
	h.name, h.config = name, config
	h.listeners, h.commands, h.timers = nil, map[string]CommandFunc{}, map[int64]TimerFunc{}
	h.named = newNamedHandlers()
}
