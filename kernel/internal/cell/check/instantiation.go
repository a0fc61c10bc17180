package check

import (
	"go/ast"
	"go/token"
	"go/types"
)

// flow says that one type parameter is passed on as, or inside, the argument
// for another.
type flow struct {
	from, to *types.TypeParam
	nested   bool
	pos      token.Pos
}

// checkInstantiation refuses generics that would need ever larger instances.
// go/types makes this check only in a package with no unused variable.
func (u *Unit) checkInstantiation() error {
	flows := u.typeArgumentFlows()
	for _, f := range flows {
		if f.nested && reaches(flows, f.to, f.from, map[*types.TypeParam]bool{}) {
			return u.Refuse(f.pos, "instantiation cycle")
		}
	}
	return nil
}

func reaches(flows []flow, from, to *types.TypeParam, seen map[*types.TypeParam]bool) bool {
	if from == to {
		return true
	}
	seen[from] = true
	for _, f := range flows {
		if f.from == from && !seen[f.to] && reaches(flows, f.to, to, seen) {
			return true
		}
	}
	return false
}

func (u *Unit) typeArgumentFlows() []flow {
	var flows []flow
	for id, instance := range u.Info.Instances {
		generic, ok := u.Info.Uses[id].Type().(interface{ TypeParams() *types.TypeParamList })
		if !ok || generic.TypeParams().Len() != instance.TypeArgs.Len() {
			continue
		}
		for i := range instance.TypeArgs.Len() {
			argument, parameter := types.Unalias(instance.TypeArgs.At(i)), generic.TypeParams().At(i)
			w := typeWriter{unit: u}
			w.typ(argument)
			for _, inner := range w.parameters {
				flows = append(flows, flow{inner, parameter, argument != inner, id.Pos()})
			}
		}
	}
	for _, file := range u.Files {
		for _, decl := range file.Decls {
			if f, ok := decl.(*ast.FuncDecl); ok && f.Recv != nil {
				flows = append(flows, u.receiverFlows(f)...)
			}
		}
	}
	return flows
}

// receiverFlows ties a generic type's parameters to those of one method.
func (u *Unit) receiverFlows(decl *ast.FuncDecl) []flow {
	method := u.Info.Defs[decl.Name].(*types.Func).Signature()
	receiver := method.Recv().Type()
	if pointer, ok := receiver.(*types.Pointer); ok {
		receiver = pointer.Elem()
	}
	var flows []flow
	for i := range method.RecvTypeParams().Len() {
		flows = append(flows, flow{from: receiver.(*types.Named).TypeParams().At(i), to: method.RecvTypeParams().At(i)})
	}
	return flows
}
