// Package plugin is the Go SDK for binary plugins, on HashiCorp's go-plugin.
//
// A plugin's main function calls Serve, with a Handler for events, a Load function that adds
// commands and timers, or both.
package plugin

import (
	"context"
	"errors"
	"fmt"
	"os"
	"runtime/debug"
	"strings"

	goplugin "github.com/hashicorp/go-plugin"
	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/metadata"
	"google.golang.org/grpc/status"

	"holomush/plugin/internal/gen"
)

const requestIDKey = "holomush-request-id"

// An error travels in a header, and one that is too large breaks the connection.
const maxErrorLength = 1000

// ServeConfig is what a plugin does. It needs a Handler or a Load function.
type ServeConfig struct {
	// Handler hears every event that the manifest allows.
	Handler Handler
	// Load adds commands, listeners and timers. It may be called twice: first as a rehearsal whose
	// host calls take no effect, while an older version of the plugin still runs.
	Load func(ctx context.Context, host *Host) error
	// Unload is called before the plugin is stopped or replaced, and has 2 seconds.
	Unload func(ctx context.Context, host *Host) error
}

// Serve runs the plugin, and returns when the server stops it.
func Serve(config *ServeConfig) {
	if config == nil || (config.Handler == nil && config.Load == nil) {
		panic("plugin.Serve needs a ServeConfig with a Handler or a Load function")
	}
	goplugin.Serve(&goplugin.ServeConfig{
		HandshakeConfig: goplugin.HandshakeConfig{
			ProtocolVersion:  1,
			MagicCookieKey:   "HOLOMUSH_PLUGIN",
			MagicCookieValue: "holomush-v1",
		},
		Plugins: goplugin.PluginSet{
			"plugin": &service{config: *config, stdout: os.Stdout, stderr: os.Stderr},
		},
		GRPCServer: func(options []grpc.ServerOption) *grpc.Server {
			return grpc.NewServer(append(options, grpc.UnaryInterceptor(intercept))...)
		},
	})
}

// intercept ties a handler's host calls to its request, and makes a panic fail that request alone.
func intercept(ctx context.Context, in any, _ *grpc.UnaryServerInfo, handle grpc.UnaryHandler) (out any, err error) {
	incoming, _ := metadata.FromIncomingContext(ctx)
	for _, id := range incoming.Get(requestIDKey) {
		ctx = metadata.AppendToOutgoingContext(ctx, requestIDKey, id)
	}
	err = guard(func() (err error) {
		out, err = handle(ctx, in)
		return err
	})
	if err != nil {
		// A status from some other gRPC server, such as Unimplemented, must not pass for ours.
		return nil, status.Error(codes.Unknown, summary(err))
	}
	return out, nil
}

// guard turns a panic into an error.
func guard(run func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			os.Stderr.Write(debug.Stack())
			err = fmt.Errorf("panic: %v", cause)
		}
	}()
	return run()
}

func summary(err error) string {
	return strings.ToValidUTF8(fmt.Sprintf("%.*s", maxErrorLength, err.Error()), "\uFFFD")
}

// service answers the server, which makes one call at a time.
type service struct {
	goplugin.NetRPCUnsupportedPlugin
	gen.UnimplementedPluginServer
	config         ServeConfig
	stdout, stderr *os.File
	broker         *goplugin.GRPCBroker
	host           Host
}

func (s *service) GRPCServer(broker *goplugin.GRPCBroker, server *grpc.Server) error {
	s.broker = broker
	gen.RegisterPluginServer(server, s)
	return nil
}

func (s *service) GRPCClient(context.Context, *goplugin.GRPCBroker, *grpc.ClientConn) (any, error) {
	return nil, errors.New("a plugin cannot host plugins")
}

func (s *service) Connect(_ context.Context, in *gen.ConnectRequest) (*gen.ConnectResponse, error) {
	// go-plugin swaps these for pipes, which before its version 1.1 nothing reads.
	os.Stdout, os.Stderr = s.stdout, s.stderr
	conn, err := s.broker.Dial(in.BrokerId)
	if err != nil {
		return nil, err
	}
	s.host.rpc = gen.NewHostClient(hostConn{conn})
	return &gen.ConnectResponse{}, nil
}

func (s *service) Load(ctx context.Context, in *gen.LoadRequest) (*gen.LoadResponse, error) {
	s.host.reset(in.Name, in.Config)
	if s.config.Load != nil {
		if err := s.config.Load(ctx, &s.host); err != nil {
			return nil, err
		}
	}
	if s.config.Handler == nil {
		return &gen.LoadResponse{StreamsEvents: true}, nil
	}
	return &gen.LoadResponse{StreamsEvents: true}, s.host.On(ctx, "*", s.config.Handler.HandleEvent)
}

func (s *service) Unload(ctx context.Context, _ *gen.UnloadRequest) (*gen.UnloadResponse, error) {
	if s.config.Unload == nil {
		return &gen.UnloadResponse{}, nil
	}
	return &gen.UnloadResponse{}, s.config.Unload(ctx, &s.host)
}

func (s *service) HandleEvent(ctx context.Context, in *gen.HandleEventRequest) (*gen.HandleEventResponse, error) {
	event, out := toEvent(in.Event), &gen.HandleEventResponse{}
	for _, listener := range s.host.listeners {
		if listener.eventType != "*" && listener.eventType != event.Type {
			continue
		}
		answers, err := listener.handle(ctx, event)
		if err != nil {
			return nil, err
		}
		for _, answer := range answers {
			out.EmitEvents = append(out.EmitEvents,
				&gen.EmitEvent{Stream: answer.Stream, Type: string(answer.Type), Payload: answer.Payload})
		}
	}
	return out, nil
}

func (s *service) HandleCommand(ctx context.Context, in *gen.HandleCommandRequest) (*gen.HandleCommandResponse, error) {
	call := toCommandCall(in.Call)
	if call.Step != "" {
		return &gen.HandleCommandResponse{}, runNamed(ctx, s.host.named.steps, call.Step, call)
	}
	return &gen.HandleCommandResponse{}, s.host.commands[call.Command](ctx, call)
}

func (s *service) HandleTimer(ctx context.Context, in *gen.HandleTimerRequest) (*gen.HandleTimerResponse, error) {
	s.host.mu.Lock()
	run := s.host.timers[in.Timer]
	s.host.mu.Unlock()
	if run == nil {
		return &gen.HandleTimerResponse{}, nil
	}
	return &gen.HandleTimerResponse{}, run(ctx)
}

func (s *service) ForgetTimers(_ context.Context, in *gen.ForgetTimersRequest) (*gen.ForgetTimersResponse, error) {
	s.host.mu.Lock()
	defer s.host.mu.Unlock()
	for _, timer := range in.Timers {
		delete(s.host.timers, timer)
	}
	return &gen.ForgetTimersResponse{}, nil
}
