package main

import (
	"context"

	"github.com/deckhouse/module-sdk/pkg"
	"github.com/deckhouse/module-sdk/pkg/registry"
	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/types"
)

var _ = registry.RegisterFunc(&pkg.HookConfig{OnStartup: &pkg.OrderedConfig{Order: 1}}, identify)

// identify reads the cluster's id with a client of its own, since onStartup has no snapshots.
func identify(ctx context.Context, in *pkg.HookInput) error {
	client, err := in.DC.GetK8sClient()
	if err != nil {
		return err
	}
	var identity corev1.ConfigMap
	if err := client.Get(ctx, types.NamespacedName{Namespace: "kube-system", Name: "identity"}, &identity); err != nil {
		return err
	}
	in.Values.Set("jobJanitor.internal.clusterID", identity.Data["id"])
	return nil
}
