// Package eos holds the cubic equations of state, their mixing rules and the
// derivatives of their Helmholtz energy.
//
// Every model has the residual Helmholtz energy
//
//	Aʳ/RT = −n·ln(1 − η) − D·L(η),   L(η) = ln[(1 + δ₁η)/(1 + δ₂η)]/(δ₁ − δ₂),
//
// where η = B/V is the packing fraction. The equation of state gives δ₁ and δ₂;
// the mixing rule gives B = n·b and D = n·a/(bRT) as functions of the mole
// numbers. [Fluid] differentiates this for any number of components, and
// [Blend] is the closed form for two, tested against it.
//
// Inputs are taken as valid: package thermo checks them.
package eos

// R is the molar gas constant in J/(mol·K).
const R = 8.314462618
