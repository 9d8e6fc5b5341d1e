// The conformance plugin, on the Go SDK.
package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"reflect"
	"strings"
	"time"

	"holomush/plugin"
)

type object = map[string]any

var host *plugin.Host

func main() {
	plugin.Serve(&plugin.ServeConfig{
		Handler: plugin.HandlerFunc(hear),
		Load:    load,
		Unload: func(ctx context.Context, host *plugin.Host) error {
			return host.KVSet(ctx, "unloaded", "yes")
		},
	})
}

func hear(_ context.Context, event plugin.Event) ([]plugin.EmitEvent, error) {
	if event.Type != plugin.EventTypeSay || event.ActorKind == plugin.ActorPlugin {
		return nil, nil
	}
	fields := encode(object{
		"id": event.ID, "stream": event.Stream, "type": event.Type, "timestamp": event.Timestamp,
		"actor_kind": event.ActorKind.String(), "actor_id": event.ActorID, "payload": event.Payload,
	})
	payload := encode(object{"message": "heard " + fields})
	return []plugin.EmitEvent{{Stream: event.Stream, Type: "emit", Payload: payload}}, nil
}

func load(ctx context.Context, given *plugin.Host) error {
	host = given
	options := map[string]plugin.CommandOptions{
		"Probe": {
			Help:     "Show the call.",
			Usage:    []string{"probe <text>"},
			Aliases:  []string{"prb"},
			Switches: map[string]string{"deep": "Go deeper."},
			Speech:   plugin.SpeechAlways,
		},
		"settings": {Role: "wizard"},
		"cheer":    {Speech: plugin.SpeechNever},
		"haggle":   {Near: "probe.stall"},
	}
	for name, run := range map[string]plugin.CommandFunc{
		"call": call, "lacks": lacks, "Probe": probe, "settings": settings, "crash": crash,
		"print": printLine, "countdown": countdown, "background": background, "cheer": cheer,
		"haggle": haggle,
	} {
		if err := host.Command(ctx, name, options[name], run); err != nil {
			return err
		}
	}
	if err := addNamedHandlers(ctx); err != nil {
		return err
	}
	if err := host.Wrap(ctx, "ooc", plugin.WrapOptions{Fallback: "refuse"}, exclaim); err != nil {
		return err
	}
	return host.On(ctx, plugin.EventTypePose, func(ctx context.Context, event plugin.Event) ([]plugin.EmitEvent, error) {
		var payload struct{ Message string }
		if err := event.Decode(&payload); err != nil {
			return nil, err
		}
		if err := host.Emit(ctx, event.Stream, "emit", object{"message": "never shown"}); err != nil {
			return nil, err
		}
		return nil, errors.New("no posing: " + payload.Message)
	})
}

func addNamedHandlers(ctx context.Context) error {
	for _, err := range []error{
		host.Schedule(ctx, "new-year", "@yearly", func(ctx context.Context, run plugin.ScheduledRun) error {
			return host.KVSet(ctx, run.Name, fmt.Sprint(run.Due))
		}),
		host.OnAnswer(ctx, "echo", func(ctx context.Context, answer plugin.CommandCall) error {
			return host.Reply(ctx, fmt.Sprint(answer.Args, " ", numberIn(answer.State)))
		}),
		host.Provide(ctx, "halve", halve),
		host.OnHttpResponse(ctx, "got", func(ctx context.Context, r plugin.HttpResponse) error {
			return host.KVSet(ctx, "got", fmt.Sprintf("%d %s %s %d", r.Status, r.Headers["sky"], r.Body, numberIn(r.State)))
		}),
	} {
		if err != nil {
			return err
		}
	}
	return nil
}

func halve(ctx context.Context, call plugin.PluginCall) (any, error) {
	if err := host.KVSet(ctx, "caller", call.Plugin); err != nil {
		return nil, err
	}
	if numberIn(call.Args)%2 == 1 {
		return nil, host.Refuse(ctx, "Odd.")
	}
	return object{"half": numberIn(call.Args) / 2}, nil
}

func numberIn(text string) int {
	var fields struct{ N int }
	_ = json.Unmarshal([]byte(text), &fields)
	return fields.N
}

func encode(value any) string {
	if data, isBytes := value.([]byte); isBytes {
		value = string(data)
	}
	if list, isList := value.([]string); isList && len(list) == 0 {
		return "[]"
	}
	text, _ := json.Marshal(value)
	return string(text)
}

func method(name string) reflect.Value {
	kind := reflect.TypeOf(host)
	for i := 0; i < kind.NumMethod(); i++ {
		if strings.EqualFold(kind.Method(i).Name, strings.ReplaceAll(name, "_", "")) {
			return reflect.ValueOf(host).Method(i)
		}
	}
	return reflect.Value{}
}

func invoke(ctx context.Context, step []json.RawMessage) (object, error) {
	function := method(strings.Trim(string(step[0]), `"`))
	args := []reflect.Value{reflect.ValueOf(ctx)}
	for i := 1; i < function.Type().NumIn(); i++ {
		arg := reflect.New(function.Type().In(i))
		if i < len(step) {
			var text string
			if data, isBytes := arg.Interface().(*[]byte); isBytes && json.Unmarshal(step[i], &text) == nil {
				*data = []byte(text)
			} else if err := json.Unmarshal(step[i], arg.Interface()); err != nil {
				return nil, err
			}
		}
		args = append(args, arg.Elem())
	}
	apply := function.Call
	if function.Type().IsVariadic() {
		apply = function.CallSlice
	}
	results := apply(args)
	err, _ := results[len(results)-1].Interface().(error)
	var declined *plugin.DeclinedError
	if errors.As(err, &declined) {
		return object{"declined": declined.Reason}, nil
	}
	if len(results) == 1 || (len(results) == 3 && !results[1].Bool()) {
		return object{}, err
	}
	return object{"value": json.RawMessage(encode(results[0].Interface()))}, err
}

func call(ctx context.Context, command plugin.CommandCall) error {
	var steps [][]json.RawMessage
	if err := json.Unmarshal([]byte(command.Args), &steps); err != nil {
		return err
	}
	for _, step := range steps {
		answer, err := invoke(ctx, step)
		if err != nil {
			return err
		}
		if err := host.Reply(ctx, "= "+encode(answer)); err != nil {
			return err
		}
	}
	return nil
}

func exclaim(ctx context.Context, command plugin.CommandCall) error {
	return host.Proceed(ctx, command.Args+"!")
}

func haggle(ctx context.Context, command plugin.CommandCall) error {
	return host.Reply(ctx, command.NearID)
}

func lacks(ctx context.Context, command plugin.CommandCall) error {
	var missing []string
	for _, name := range strings.Fields(command.Args) {
		if !method(name).IsValid() {
			missing = append(missing, name)
		}
	}
	return host.Reply(ctx, "lacks:"+strings.Join(missing, ","))
}

func probe(ctx context.Context, command plugin.CommandCall) error {
	return host.Reply(ctx, encode(command))
}

func cheer(ctx context.Context, command plugin.CommandCall) error {
	return host.TellRoom(ctx, command.Character.LocationID, "Hooray!")
}

func settings(ctx context.Context, _ plugin.CommandCall) error {
	var config object
	if err := host.Config(&config); err != nil {
		return err
	}
	return host.Reply(ctx, encode(config))
}

func crash(ctx context.Context, _ plugin.CommandCall) error {
	if err := host.KVSet(ctx, "crashed", "yes"); err != nil {
		return err
	}
	panic("on purpose" + strings.Repeat("é", 100_000))
}

func printLine(_ context.Context, command plugin.CommandCall) error {
	_, err := fmt.Println(command.Args)
	return err
}

func countdown(ctx context.Context, command plugin.CommandCall) (err error) {
	room, left := command.Character.LocationID, 3
	var timer int64
	timer, err = host.Every(ctx, 100*time.Millisecond, func(ctx context.Context) error {
		err := host.TellRoom(ctx, room, fmt.Sprint("tick ", left))
		if left--; err != nil || left > 0 {
			return err
		}
		if err := host.Cancel(ctx, timer); err != nil {
			return err
		}
		_, err = host.After(ctx, 300*time.Millisecond, func(ctx context.Context) error {
			return host.TellRoom(ctx, room, "liftoff")
		})
		return err
	})
	return err
}

func background(ctx context.Context, _ plugin.CommandCall) error {
	if err := host.KVSet(context.Background(), "background", "kept"); err != nil {
		return err
	}
	return host.Refuse(ctx, "Undone.")
}
