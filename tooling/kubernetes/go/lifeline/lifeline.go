// Package lifeline ends the program when its standard input closes, so that it cannot outlive the command that
// started it, even one that was killed.
package lifeline

import (
	"io"
	"os"
)

func Hold() {
	go func() {
		_, _ = io.Copy(io.Discard, os.Stdin)
		os.Exit(1)
	}()
}
