// kubectl, built from its Go module for a machine that lacks it.
package main

import (
	"k8s.io/kubectl/pkg/cmd"
	"k8s.io/kubectl/pkg/cmd/util"
)

func main() {
	command := cmd.NewDefaultKubectlCommand()
	command.SilenceErrors = true
	command.SilenceUsage = true
	util.CheckErr(command.Execute())
}
