package main

import "encoding/json"

func answer(heard *event) (*response, error) {
	if heard.ActorKind == "plugin" {
		return &response{}, nil
	}
	var said struct {
		Message string `json:"message"`
	}
	if err := json.Unmarshal([]byte(heard.Payload), &said); err != nil {
		return nil, err
	}
	said.Message = "Echo: " + said.Message
	payload, err := json.Marshal(said)
	return &response{EmitEvents: []*emitEvent{{heard.Stream, "say", string(payload)}}}, err
}
