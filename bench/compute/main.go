package main

import (
	"context"
	"encoding/json"

	"holomush/plugin"
)

type speech struct {
	Message string `json:"message"`
	Hash    int    `json:"hash"`
}

func echo(_ context.Context, event plugin.Event) ([]plugin.EmitEvent, error) {
	if event.ActorKind == plugin.ActorPlugin {
		return nil, nil
	}
	var said speech
	if err := event.Decode(&said); err != nil {
		return nil, err
	}
	hash := len(said.Message)
	for i := 1; i <= 5000; i++ {
		hash = (hash*31 + i) % 1000003
	}
	payload, err := json.Marshal(speech{"Echo: " + said.Message, hash})
	return []plugin.EmitEvent{{Stream: event.Stream, Type: plugin.EventTypeSay, Payload: string(payload)}}, err
}

func load(ctx context.Context, host *plugin.Host) error {
	return host.On(ctx, plugin.EventTypeSay, echo)
}

func main() {
	plugin.Serve(&plugin.ServeConfig{Load: load})
}
