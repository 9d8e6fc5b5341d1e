package plugin

import (
	"encoding/json"
	"errors"
	"fmt"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"holomush/plugin/internal/gen"
)

// DeclinedError is a fair request that the game turned down, such as for a name that is taken.
// Any other error from Host is a mistake in the call, a missing capability or a passed limit.
type DeclinedError struct {
	// It is fit to show to a player.
	Reason string
}

func (e *DeclinedError) Error() string { return e.Reason }

func hostError(function string, err error) error {
	if err == nil {
		return nil
	}
	answer, isAnswer := status.FromError(err)
	switch {
	case !isAnswer:
		return fmt.Errorf("%s: %w", function, err)
	case answer.Code() == codes.FailedPrecondition:
		return &DeclinedError{Reason: answer.Message()}
	default:
		// The server's message starts with the function's name.
		return errors.New(answer.Message())
	}
}

// jsonText takes a string to be JSON already, and marshals anything else but nil.
func jsonText(value any) (string, error) {
	if text, isText := value.(string); isText || value == nil {
		return text, nil
	}
	text, err := json.Marshal(value)
	return string(text), err
}

func unlessZero[T comparable](value T) *T {
	var zero T
	if value == zero {
		return nil
	}
	return &value
}

func each[In, Out any](items []In, convert func(In) Out) []Out {
	converted := make([]Out, len(items))
	for i, item := range items {
		converted[i] = convert(item)
	}
	return converted
}

func stringList(items []string) *gen.StringList { return &gen.StringList{Items: items} }
