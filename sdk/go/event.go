package plugin

import (
	"context"
	"encoding/json"
	"fmt"

	"holomush/plugin/internal/gen"
)

// EventType says what kind of thing happened. A plugin may make up types of its own.
type EventType string

// The commonest types of event.
const (
	EventTypeSay    EventType = "say"
	EventTypePose   EventType = "pose"
	EventTypeArrive EventType = "arrive"
	EventTypeLeave  EventType = "leave"
	EventTypeSystem EventType = "system"
)

// ActorKind says who caused an event.
type ActorKind uint8

// The kinds of actor.
const (
	ActorCharacter ActorKind = iota
	ActorSystem
	ActorPlugin
)

// String gives "character", "system" or "plugin".
func (k ActorKind) String() string {
	switch k {
	case ActorCharacter:
		return "character"
	case ActorPlugin:
		return "plugin"
	default:
		return "system"
	}
}

// Event is something that happened.
type Event struct {
	// A ULID. Ids sort in the order of the log.
	ID string
	// Where it happened, such as "location:" and a room's id.
	Stream string
	Type   EventType
	// Unix time, in milliseconds.
	Timestamp int64
	ActorKind ActorKind
	// A character's id, a plugin's name, or "system".
	ActorID string
	// Its details, as JSON text.
	Payload string
}

// Decode unmarshals the payload into v.
func (e Event) Decode(v any) error {
	if err := json.Unmarshal([]byte(e.Payload), v); err != nil {
		return fmt.Errorf("the payload of a %s event: %w", e.Type, err)
	}
	return nil
}

// EmitEvent is an event to add, with the plugin as its actor.
type EmitEvent struct {
	Stream string
	Type   EventType
	// A JSON object, as text. Players are shown its "message".
	Payload string
}

// Handler hears events, one at a time and in order, and may answer with more.
type Handler interface {
	HandleEvent(ctx context.Context, event Event) ([]EmitEvent, error)
}

// HandlerFunc is a function that serves as a Handler.
type HandlerFunc func(ctx context.Context, event Event) ([]EmitEvent, error)

// HandleEvent calls f.
func (f HandlerFunc) HandleEvent(ctx context.Context, event Event) ([]EmitEvent, error) {
	return f(ctx, event)
}

func toEvent(in *gen.Event) Event {
	// A kind that is newer than this SDK must not pass for a character.
	kind := ActorSystem
	switch in.GetActorKind() {
	case "character":
		kind = ActorCharacter
	case "plugin":
		kind = ActorPlugin
	}
	return Event{
		ID:        in.GetId(),
		Stream:    in.GetStream(),
		Type:      EventType(in.GetType()),
		Timestamp: in.GetTimestamp(),
		ActorKind: kind,
		ActorID:   in.GetActorId(),
		Payload:   in.GetPayload(),
	}
}
