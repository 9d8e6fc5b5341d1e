package main

import (
	"context"
	"fmt"
	"strconv"

	"holomush/plugin"
)

func main() {
	plugin.Serve(&plugin.ServeConfig{Load: load})
}

func load(ctx context.Context, host *plugin.Host) error {
	options := plugin.CommandOptions{Help: "Count one more."}
	return host.Command(ctx, "COMMAND", options, func(ctx context.Context, call plugin.CommandCall) error {
		stored, _, err := host.KVGet(ctx, "count")
		if err != nil {
			return err
		}
		count, _ := strconv.Atoi(stored)
		count++
		if err := host.KVSet(ctx, "count", strconv.Itoa(count)); err != nil {
			return err
		}
		text := fmt.Sprintf("%s makes it %d.", call.Character.Name, count)
		return host.TellRoom(ctx, call.Character.LocationID, text)
	})
}
