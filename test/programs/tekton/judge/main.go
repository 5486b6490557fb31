// Judges Tekton objects as its webhook does, with no server. It reads one object as JSON from each line, and writes
// one JSON string for each: the reason for a refusal, or "". Arguments such as enable-api-fields=alpha are feature flags.
package main

import (
	"bufio"
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"log"
	"os"
	"strings"

	"github.com/tektoncd/pipeline/pkg/apis/config"
	v1 "github.com/tektoncd/pipeline/pkg/apis/pipeline/v1"
	"github.com/tektoncd/pipeline/pkg/apis/pipeline/v1beta1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"knative.dev/pkg/apis"
)

type admitted interface {
	metav1.Object
	apis.Defaultable
	apis.Validatable
}

func judge(ctx context.Context, line []byte) (refusal string) {
	// The API server refuses a request whose webhook breaks off.
	defer func() {
		if cause := recover(); cause != nil {
			refusal = fmt.Sprint("panic: ", cause)
		}
	}()
	var header metav1.TypeMeta
	_ = json.Unmarshal(line, &header)
	object, known := map[string]admitted{
		"tekton.dev/v1/Task":             &v1.Task{},
		"tekton.dev/v1/Pipeline":         &v1.Pipeline{},
		"tekton.dev/v1/TaskRun":          &v1.TaskRun{},
		"tekton.dev/v1/PipelineRun":      &v1.PipelineRun{},
		"tekton.dev/v1beta1/Task":        &v1beta1.Task{},
		"tekton.dev/v1beta1/Pipeline":    &v1beta1.Pipeline{},
		"tekton.dev/v1beta1/TaskRun":     &v1beta1.TaskRun{},
		"tekton.dev/v1beta1/PipelineRun": &v1beta1.PipelineRun{},
		"tekton.dev/v1beta1/StepAction":  &v1beta1.StepAction{},
	}[header.APIVersion+"/"+header.Kind]
	if !known {
		log.Fatalf("No kind %s in %s", header.Kind, header.APIVersion)
	}
	decoder := json.NewDecoder(bytes.NewReader(line))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(object); err != nil {
		return err.Error()
	}
	if object.GetName() == "" && object.GetGenerateName() != "" {
		object.SetName(fmt.Sprintf("%.58sx7k2q", object.GetGenerateName()))
	}
	object.SetDefaults(ctx)
	return object.Validate(ctx).Filter(apis.ErrorLevel).Error()
}

func main() {
	given := map[string]string{}
	for _, argument := range os.Args[1:] {
		name, value, _ := strings.Cut(argument, "=")
		given[name] = value
	}
	flags, err := config.NewFeatureFlagsFromMap(given)
	if err != nil {
		log.Fatal(err)
	}
	settings := config.FromContextOrDefaults(context.Background())
	settings.FeatureFlags = flags
	ctx := apis.WithinCreate(config.ToContext(context.Background(), settings))

	lines, out := bufio.NewScanner(os.Stdin), json.NewEncoder(os.Stdout)
	lines.Buffer(nil, 1<<24)
	for lines.Scan() {
		_ = out.Encode(judge(ctx, lines.Bytes()))
	}
}
