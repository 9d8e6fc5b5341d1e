package plugin

import (
	"context"
	"encoding/binary"
	"errors"
	"io"
	"os"
	"path"
	"sync"
	"time"

	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"
	"google.golang.org/protobuf/proto"

	"holomush/plugin/internal/gen"
)

const (
	// Results are sent once they are this old or this large.
	flushAfter = 5 * time.Millisecond
	flushBytes = 32 << 10
	// The most for one result or call, so that it fits in a message with the results before it.
	maxPartBytes = 4<<20 - 2*flushBytes
)

// eventStream is the plugin's end of HandleEvents, whose contract is in plugin.proto.
type eventStream struct {
	wire     gen.Plugin_HandleEventsServer
	progress *os.File
	begun    uint64

	// Held for each exchange with the server, since a handler's goroutines may all make calls.
	mu          sync.Mutex
	unsent      []*gen.EventResult
	unsentBytes int
	sentAt      time.Time
}

// eventRun is one run of an event's handlers. Their context has it under eventRunKey.
type eventRun struct {
	stream        *eventStream
	hasEnded      bool
	awaitsVerdict bool
}

type eventRunKey struct{}

func (s *service) HandleEvents(wire gen.Plugin_HandleEventsServer) error {
	stream := &eventStream{wire: wire}
	for {
		batch, err := wire.Recv()
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err == nil {
			err = stream.runBatch(s, batch)
		}
		if err != nil {
			return err
		}
	}
}

func (e *eventStream) runBatch(s *service, batch *gen.HandleEventsRequest) (err error) {
	if batch.ProgressFile != "" {
		if e.progress, err = os.OpenFile(batch.ProgressFile, os.O_WRONLY, 0); err != nil {
			return err
		}
	}
	e.sentAt = time.Now()
	for i, event := range batch.Events {
		for again := true; again; {
			run := &eventRun{stream: e}
			e.begun++
			if _, err = e.progress.WriteAt(binary.LittleEndian.AppendUint64(nil, e.begun), 0); err != nil {
				return err
			}
			if again, err = e.report(run, run.handle(s, event), i == len(batch.Events)-1); err != nil {
				return err
			}
		}
	}
	return nil
}

// report ends a run, and says whether the event must be handled again.
func (e *eventStream) report(run *eventRun, result *gen.EventResult, isLast bool) (bool, error) {
	e.mu.Lock()
	defer e.mu.Unlock()
	run.hasEnded = true
	e.unsent = append(e.unsent, result)
	e.unsentBytes += len(result.Response) + len(result.GetError())
	if run.awaitsVerdict {
		verdict, err := e.exchange(nil)
		return verdict.GetAgain(), err
	}
	if isLast || e.unsentBytes > flushBytes || time.Since(e.sentAt) > flushAfter {
		return false, e.send(nil)
	}
	return false, nil
}

func (e *eventStream) send(call *gen.HostCall) error {
	message := &gen.HandleEventsResponse{Results: e.unsent, Call: call}
	e.unsent, e.unsentBytes, e.sentAt = nil, 0, time.Now()
	return e.wire.Send(message)
}

func (e *eventStream) exchange(call *gen.HostCall) (*gen.HandleEventsRequest, error) {
	if err := e.send(call); err != nil {
		return nil, err
	}
	return e.wire.Recv()
}

func (r *eventRun) handle(s *service, event *gen.Event) *gen.EventResult {
	ctx, cancel := context.WithCancel(context.WithValue(r.stream.wire.Context(), eventRunKey{}, r))
	defer cancel()
	result := &gen.EventResult{}
	err := guard(func() error {
		out, err := s.HandleEvent(ctx, &gen.HandleEventRequest{Event: event})
		if err == nil {
			result.Response, err = marshalPart(out)
		}
		return err
	})
	if err != nil {
		result.Error = proto.String(summary(err))
	}
	return result
}

func (r *eventRun) call(method string, in, out proto.Message) error {
	request, err := marshalPart(in)
	if err != nil {
		return err
	}
	r.stream.mu.Lock()
	defer r.stream.mu.Unlock()
	if r.hasEnded {
		return status.Error(codes.Aborted, "the handler has ended, so make this call with another context")
	}
	reply, err := r.stream.exchange(&gen.HostCall{Method: method, Request: request})
	if err != nil {
		return err
	}
	answer := reply.GetAnswer()
	r.awaitsVerdict = answer.GetAwaitVerdict()
	if err := status.Error(codes.Code(answer.GetCode()), answer.GetError()); err != nil {
		return err
	}
	return proto.Unmarshal(answer.GetResponse(), out)
}

func marshalPart(message proto.Message) ([]byte, error) {
	encoded, err := proto.Marshal(message)
	if err != nil {
		return nil, err
	}
	if len(encoded) > maxPartBytes {
		return nil, errors.New("that is too much for one message of 4 MiB")
	}
	return encoded, nil
}

// hostConn sends the calls of an event's handler on the event stream, and others to the Host service.
type hostConn struct{ *grpc.ClientConn }

func (c hostConn) Invoke(ctx context.Context, method string, in, out any, options ...grpc.CallOption) error {
	run, isStreamed := ctx.Value(eventRunKey{}).(*eventRun)
	if !isStreamed {
		return c.ClientConn.Invoke(ctx, method, in, out, options...)
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	return run.call(path.Base(method), in.(proto.Message), out.(proto.Message))
}
