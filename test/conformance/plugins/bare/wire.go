// A plugin on HashiCorp's go-plugin alone. It has neither our SDK nor our .proto files, and knows
// only the cookie, one method and the field numbers. What it does is in main.go.
package main

import (
	"context"
	"fmt"

	"github.com/hashicorp/go-plugin"
	"google.golang.org/grpc"
)

type event struct {
	ID        string `protobuf:"bytes,1,opt,name=id,proto3" json:"id"`
	Stream    string `protobuf:"bytes,2,opt,name=stream,proto3" json:"stream"`
	Type      string `protobuf:"bytes,3,opt,name=type,proto3" json:"type"`
	Timestamp int64  `protobuf:"varint,4,opt,name=timestamp,proto3" json:"timestamp"`
	ActorKind string `protobuf:"bytes,5,opt,name=actor_kind,proto3" json:"actor_kind"`
	ActorID   string `protobuf:"bytes,6,opt,name=actor_id,proto3" json:"actor_id"`
	Payload   string `protobuf:"bytes,7,opt,name=payload,proto3" json:"payload"`
}

type emitEvent struct {
	Stream  string `protobuf:"bytes,1,opt,name=stream,proto3"`
	Type    string `protobuf:"bytes,2,opt,name=type,proto3"`
	Payload string `protobuf:"bytes,3,opt,name=payload,proto3"`
}

type request struct {
	message
	Event *event `protobuf:"bytes,1,opt,name=event,proto3"`
}

type response struct {
	message
	EmitEvents []*emitEvent `protobuf:"bytes,1,rep,name=emit_events,proto3"`
}

// message marks a struct as one that gRPC may encode by its field tags.
type message struct{}

func (message) Reset()         {}
func (message) String() string { return "" }
func (message) ProtoMessage()  {}

func handleEvent(_ any, _ context.Context, decode func(any) error, _ grpc.UnaryServerInterceptor) (any, error) {
	var in request
	if err := decode(&in); err != nil {
		return nil, err
	}
	return answer(in.Event)
}

type bare struct{ plugin.NetRPCUnsupportedPlugin }

func (b *bare) GRPCServer(_ *plugin.GRPCBroker, server *grpc.Server) error {
	server.RegisterService(&grpc.ServiceDesc{
		ServiceName: "holomush.plugin.v1.Plugin",
		HandlerType: (*any)(nil),
		Methods:     []grpc.MethodDesc{{MethodName: "HandleEvent", Handler: handleEvent}},
	}, b)
	return nil
}

func (*bare) GRPCClient(context.Context, *plugin.GRPCBroker, *grpc.ClientConn) (any, error) {
	return nil, fmt.Errorf("this is not a host")
}

func main() {
	plugin.Serve(&plugin.ServeConfig{
		HandshakeConfig: plugin.HandshakeConfig{
			ProtocolVersion:  1,
			MagicCookieKey:   "HOLOMUSH_PLUGIN",
			MagicCookieValue: "holomush-v1",
		},
		Plugins:    plugin.PluginSet{"plugin": &bare{}},
		GRPCServer: plugin.DefaultGRPCServer,
	})
}
