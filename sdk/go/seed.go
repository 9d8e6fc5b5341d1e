//go:build !go1.20

package plugin

import (
	"math/rand"
	"time"
)

// Before Go 1.20, a plugin would otherwise roll the same dice after every start.
func init() { rand.Seed(time.Now().UnixNano()) }
