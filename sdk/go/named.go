package plugin

import (
	"context"
	"encoding/json"
	"fmt"

	"holomush/plugin/internal/gen"
)

// ScheduleFunc runs when a schedule is due.
type ScheduleFunc func(ctx context.Context, run ScheduledRun) error

// ProvidedFunc answers another plugin. Its result is marshalled as encoding/json does. To say no, it
// returns the error from Host.Refuse.
type ProvidedFunc func(ctx context.Context, call PluginCall) (any, error)

// ResponseFunc hears what came of Host.HttpRequest.
type ResponseFunc func(ctx context.Context, response HttpResponse) error

type byName[Input any] map[string]func(context.Context, Input) error

type namedHandlers struct {
	schedules byName[ScheduledRun]
	steps     byName[CommandCall]
	provided  byName[PluginCall]
	responses byName[HttpResponse]
}

func newNamedHandlers() namedHandlers {
	return namedHandlers{
		byName[ScheduledRun]{}, byName[CommandCall]{}, byName[PluginCall]{}, byName[HttpResponse]{},
	}
}

// Schedule calls a function at the times of a cron expression, such as "30 4 * * *", in the game's
// time zone. Call it from ServeConfig.Load. Needs `time.schedule`.
func (h *Host) Schedule(ctx context.Context, name, cron string, run ScheduleFunc) error {
	h.mu.Lock()
	defer h.mu.Unlock()
	if _, err := h.rpc.Schedule(ctx, &gen.ScheduleRequest{Name: name, Cron: cron}); err != nil {
		return hostError("schedule", err)
	}
	h.named.schedules[name] = run
	return nil
}

// OnAnswer handles the answers to Host.Ask, like a command whose Args is the answer. Call it from
// ServeConfig.Load. Needs `ui.ask`.
func (h *Host) OnAnswer(ctx context.Context, step string, run CommandFunc) error {
	h.mu.Lock()
	defer h.mu.Unlock()
	if _, err := h.rpc.OnAnswer(ctx, &gen.OnAnswerRequest{Step: step}); err != nil {
		return hostError("on_answer", err)
	}
	h.named.steps[step] = run
	return nil
}

// Provide offers a function to other plugins. Call it from ServeConfig.Load. Needs `plugins.provide`.
func (h *Host) Provide(ctx context.Context, name string, run ProvidedFunc) error {
	h.mu.Lock()
	defer h.mu.Unlock()
	if _, err := h.rpc.Provide(ctx, &gen.ProvideRequest{Name: name}); err != nil {
		return hostError("provide", err)
	}
	h.named.provided[name] = func(ctx context.Context, call PluginCall) error {
		result, err := run(ctx, call)
		if err != nil || result == nil {
			return err
		}
		text, err := json.Marshal(result)
		if err != nil {
			return err
		}
		return h.SetResult(ctx, string(text))
	}
	return nil
}

// OnHttpResponse handles the answers to Host.HttpRequest. Call it from ServeConfig.Load. Needs
// `http.request`.
func (h *Host) OnHttpResponse(ctx context.Context, name string, run ResponseFunc) error {
	h.mu.Lock()
	defer h.mu.Unlock()
	if _, err := h.rpc.OnHttpResponse(ctx, &gen.OnHttpResponseRequest{Name: name}); err != nil {
		return hostError("on_http_response", err)
	}
	h.named.responses[name] = run
	return nil
}

func (s *service) HandleNamed(ctx context.Context, in *gen.HandleNamedRequest) (_ *gen.HandleNamedResponse, err error) {
	named := s.host.named
	switch input := in.Input.(type) {
	case *gen.HandleNamedRequest_Schedule:
		err = runNamed(ctx, named.schedules, in.Name, toScheduledRun(input.Schedule))
	case *gen.HandleNamedRequest_Provide:
		err = runNamed(ctx, named.provided, in.Name, toPluginCall(input.Provide))
	case *gen.HandleNamedRequest_OnHttpResponse:
		err = runNamed(ctx, named.responses, in.Name, toHttpResponse(input.OnHttpResponse))
	}
	return &gen.HandleNamedResponse{}, err
}

func runNamed[Input any](ctx context.Context, handlers byName[Input], name string, input Input) error {
	run := handlers[name]
	if run == nil {
		return fmt.Errorf("it has no handler called %q", name)
	}
	return run(ctx, input)
}
