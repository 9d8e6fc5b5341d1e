package main

import (
	"encoding/json"
	"fmt"
)

// answer replies to speech with what it was told.
func answer(heard *event) (*response, error) {
	if heard.Type == "pose" {
		return nil, fmt.Errorf("no posing")
	}
	if heard.Type != "say" || heard.ActorKind == "plugin" {
		return &response{}, nil
	}
	fields, _ := json.Marshal(heard)
	payload, _ := json.Marshal(map[string]string{"message": "heard " + string(fields)})
	return &response{EmitEvents: []*emitEvent{{heard.Stream, "emit", string(payload)}}}, nil
}
