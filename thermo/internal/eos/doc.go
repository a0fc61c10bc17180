// Package eos is what a solver may ask of any model.
//
// A model states its residual Helmholtz energy once, as a [Residual]. An
// [Evaluator] takes its derivatives: package taped for any model, or package
// cubic in closed form. Solvers see neither. They work with a [Fluid], for any
// number of components, or with a [Blend], which is faster for two.
//
// Densities are given as the packing fraction η = b/V, where the covolume b is a
// volume that the fluid cannot reach.
//
// Inputs are taken as valid: package thermo checks them.
package eos

// R is the molar gas constant in J/(mol·K).
const R = 8.314462618
