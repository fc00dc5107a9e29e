// The server of `kubectl proxy`, with its default filter: plain HTTP on loopback, as the user of a kubeconfig.
package main

import (
	"flag"
	"log"

	"k8s.io/client-go/tools/clientcmd"
	"k8s.io/kubectl/pkg/proxy"

	"hookrig/kubernetes/lifeline"
)

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}

func main() {
	lifeline.Hold()
	kubeconfig := flag.String("kubeconfig", "", "the server and the user")
	port := flag.Int("port", 0, "the port on 127.0.0.1")
	flag.Parse()

	file := must(clientcmd.LoadFromFile(*kubeconfig))
	config := must(clientcmd.NewDefaultClientConfig(*file, nil).ClientConfig())
	filter := &proxy.FilterServer{
		AcceptPaths:   proxy.MakeRegexpArrayOrDie(proxy.DefaultPathAcceptRE),
		RejectPaths:   proxy.MakeRegexpArrayOrDie(proxy.DefaultPathRejectRE),
		AcceptHosts:   proxy.MakeRegexpArrayOrDie(proxy.DefaultHostAcceptRE),
		RejectMethods: proxy.MakeRegexpArrayOrDie(proxy.DefaultMethodRejectRE),
	}
	server := must(proxy.NewServer("", "/", "/static/", filter, config, 0, false))
	log.Fatal(server.ServeOnListener(must(server.Listen("127.0.0.1", *port))))
}
