// A batch of hooks built with module-sdk, which names each hook after its file.
package main

import "github.com/deckhouse/module-sdk/pkg/app"

func main() {
	app.Run()
}
