package main

import (
	"context"
	"encoding/json"

	"holomush/plugin"
)

type speech struct {
	Message string `json:"message"`
}

func echo(_ context.Context, event plugin.Event) ([]plugin.EmitEvent, error) {
	if event.ActorKind == plugin.ActorPlugin {
		return nil, nil
	}
	var said speech
	if err := event.Decode(&said); err != nil {
		return nil, err
	}
	payload, err := json.Marshal(speech{"Echo: " + said.Message})
	return []plugin.EmitEvent{{Stream: event.Stream, Type: plugin.EventTypeSay, Payload: string(payload)}}, err
}

func load(ctx context.Context, host *plugin.Host) error {
	return host.On(ctx, plugin.EventTypeSay, echo)
}

func main() {
	plugin.Serve(&plugin.ServeConfig{Load: load})
}
