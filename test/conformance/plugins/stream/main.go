// Repeats what is said. Some words make it count or misbehave. See event-stream.test.ts.
package main

import (
	"context"
	"fmt"
	"os"
	"strconv"
	"strings"
	"sync"

	"holomush/plugin"
)

func load(ctx context.Context, host *plugin.Host) error {
	var background sync.Once
	return host.On(ctx, "say", func(ctx context.Context, event plugin.Event) ([]plugin.EmitEvent, error) {
		var said struct{ Message string }
		if err := event.Decode(&said); err != nil || event.ActorKind == plugin.ActorPlugin {
			return nil, err
		}
		message := said.Message
		switch message {
		case "hang":
			select {}
		case "crash":
			os.Exit(3)
		case "huge":
			message = strings.Repeat("x", 5_000_000)
		case "count", "race", "fail":
			text, _, err := host.KVGet(ctx, "n")
			if err != nil {
				return nil, err
			}
			count, _ := strconv.Atoi(text)
			if message == "race" {
				background.Do(func() { host.KVSet(context.Background(), "n", "100") })
			}
			message = strconv.Itoa(count + 1)
			if err := host.KVSet(ctx, "n", message); err != nil {
				return nil, err
			}
			if said.Message == "fail" {
				panic("on purpose")
			}
		}
		return []plugin.EmitEvent{{Stream: event.Stream, Type: "say", Payload: fmt.Sprintf(`{"message":%q}`, message)}}, nil
	})
}

func main() {
	plugin.Serve(&plugin.ServeConfig{Load: load})
}
