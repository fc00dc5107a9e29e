package main

import (
	"os"

	"go.etcd.io/etcd/server/v3/etcdmain"

	"hookrig/kubernetes/lifeline"
)

func main() {
	lifeline.Hold()
	etcdmain.Main(os.Args)
}
