// Prints, as JSON, what reflection tells of the built-in kinds and of every struct that they reach.
// tables/go-types.ts has the shape of the output.
package main

import (
	"encoding/json"
	"log"
	"os"
	"reflect"

	innerextensions "k8s.io/apiextensions-apiserver/pkg/apis/apiextensions"
	apiextensions "k8s.io/apiextensions-apiserver/pkg/apis/apiextensions/v1"
	utilruntime "k8s.io/apimachinery/pkg/util/runtime"
	"k8s.io/client-go/kubernetes/scheme"
	apiregistration "k8s.io/kube-aggregator/pkg/apis/apiregistration/v1"
	"k8s.io/kubernetes/pkg/apis/apps"
	"k8s.io/kubernetes/pkg/apis/batch"
	"k8s.io/kubernetes/pkg/apis/core"
	"k8s.io/kubernetes/pkg/apis/flowcontrol"
	"k8s.io/kubernetes/pkg/apis/networking"
	"k8s.io/kubernetes/pkg/apis/policy"
	"k8s.io/kubernetes/pkg/apis/resource"
	"k8s.io/kubernetes/pkg/apis/storage"
)

type goType struct {
	Kind    string  `json:"kind"`
	Text    string  `json:"text"`
	ID      string  `json:"id,omitempty"`
	Key     *goType `json:"key,omitempty"`
	Element *goType `json:"element,omitempty"`
}

type goField struct {
	Name     string  `json:"name"`
	Embedded bool    `json:"embedded"`
	JSON     string  `json:"json"`
	Protobuf string  `json:"protobuf"`
	Type     *goType `json:"type"`
}

type goStruct struct {
	OwnJSON bool      `json:"ownJson"`
	Fields  []goField `json:"fields"`
}

type goKind struct {
	APIVersion string `json:"apiVersion"`
	Kind       string `json:"kind"`
	ID         string `json:"id"`
}

var structs = map[string]*goStruct{}

func describe(t reflect.Type) *goType {
	described := &goType{Kind: t.Kind().String(), Text: t.String()}
	if t.PkgPath() != "" {
		described.ID = t.PkgPath() + "." + t.Name()
	}
	switch t.Kind() {
	case reflect.Map:
		described.Key, described.Element = describe(t.Key()), describe(t.Elem())
	case reflect.Pointer, reflect.Slice:
		described.Element = describe(t.Elem())
	case reflect.Struct:
		collect(described.ID, t)
	}
	return described
}

func collect(id string, t reflect.Type) {
	if structs[id] != nil {
		return
	}
	ownJSON := reflect.PointerTo(t).Implements(reflect.TypeFor[json.Marshaler]())
	described := &goStruct{OwnJSON: ownJSON, Fields: []goField{}}
	structs[id] = described
	for i := range t.NumField() {
		if field := t.Field(i); field.IsExported() {
			described.Fields = append(described.Fields, goField{
				Name:     field.Name,
				Embedded: field.Anonymous,
				JSON:     field.Tag.Get("json"),
				Protobuf: field.Tag.Get("protobuf"),
				Type:     describe(field.Type),
			})
		}
	}
}

func main() {
	utilruntime.Must(apiextensions.AddToScheme(scheme.Scheme))
	utilruntime.Must(apiregistration.AddToScheme(scheme.Scheme))
	var kinds []goKind
	for gvk, t := range scheme.Scheme.AllKnownTypes() {
		kinds = append(kinds, goKind{APIVersion: gvk.GroupVersion().String(), Kind: gvk.Kind, ID: describe(t).ID})
	}
	// The server's own forms of these kinds, parts of which its messages print.
	for _, inner := range []any{
		apps.DaemonSet{}, apps.Deployment{}, apps.StatefulSet{}, batch.Job{}, policy.PodDisruptionBudget{},
		flowcontrol.FlowSchema{}, flowcontrol.PriorityLevelConfiguration{}, innerextensions.CustomResourceDefinition{},
		resource.ResourceClaim{}, resource.ResourceClaimTemplate{}, resource.ResourceSlice{}, storage.VolumeAttachment{},
		core.Event{}, core.Node{}, core.ResourceQuota{}, core.Service{}, networking.IPAddress{}, storage.CSINode{},
	} {
		describe(reflect.TypeOf(inner))
	}
	if err := json.NewEncoder(os.Stdout).Encode(map[string]any{"kinds": kinds, "structs": structs}); err != nil {
		log.Fatal(err)
	}
}
