// Package e2e tests the built critlab program with Jupyter's own tools and a
// real browser. The tests install those tools into the private environment of
// "critlab lab", so their first run needs the network. The -short flag skips them.
package e2e
