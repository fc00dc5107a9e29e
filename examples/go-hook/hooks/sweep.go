package main

import (
	"context"

	"github.com/deckhouse/module-sdk/pkg"
	objectpatch "github.com/deckhouse/module-sdk/pkg/object-patch"
	"github.com/deckhouse/module-sdk/pkg/registry"
)

var _ = registry.RegisterFunc(&pkg.HookConfig{
	Kubernetes: []pkg.KubernetesConfig{{
		Name:       "pods",
		APIVersion: "v1",
		Kind:       "Pod",
		JqFilter:   `{namespace: .metadata.namespace, name: .metadata.name, phase: .status.phase}`,
	}},
}, sweep)

type pod struct{ Namespace, Name, Phase string }

// sweep deletes the pods that have finished.
func sweep(_ context.Context, in *pkg.HookInput) error {
	pods, err := objectpatch.UnmarshalToStruct[pod](in.Snapshots, "pods")
	if err != nil {
		return err
	}
	keepFailed := in.Values.Get("jobJanitor.keepFailed").Bool()
	kept := 0
	for _, p := range pods {
		if p.Phase == "Failed" && keepFailed {
			kept++
		} else if p.Phase == "Failed" || p.Phase == "Succeeded" {
			in.Logger.Info("deleting a finished pod", "pod", p.Name)
			in.PatchCollector.DeleteInBackground("v1", "Pod", p.Namespace, p.Name)
		}
	}
	in.MetricsCollector.Set("janitor_failed_pods", float64(kept), nil)
	return nil
}
