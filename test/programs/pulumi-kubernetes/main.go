// Serves Pulumi's Kubernetes provider. Its own main package embeds generated files that the module does not ship.
// Those are the schema and the Terraform mapping, which only code generators, `pulumi import` and `get()` need.
package main

import (
	"github.com/pulumi/pulumi-kubernetes/provider/v4/pkg/provider"
	"github.com/pulumi/pulumi-kubernetes/provider/v4/pkg/version"
)

func main() {
	provider.Serve("kubernetes", version.Version, []byte(`{"name":"kubernetes"}`), nil)
}
