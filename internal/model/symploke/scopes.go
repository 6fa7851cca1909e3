package symploke

// A nameSlot holds the binding that a name has at the place which is being read, or nil.
type nameSlot struct{ binding *Binding }

// A local is a local binding that is in scope, with the slot of its name.
type local struct {
	*Binding
	slot *nameSlot
}

func (r *reader) slotOf(name string) *nameSlot {
	slot := r.names[name]
	if slot == nil {
		slot = r.slots.New(nameSlot{})
		r.names[name] = slot
	}
	return slot
}

// resolve returns the binding that a name has here. If it has none, it is a global.
func (r *reader) resolve(name string) *Binding {
	slot := r.slotOf(name)
	switch binding := slot.binding; {
	case binding == nil:
		slot.binding = r.bindings.New(Binding{Name: name, Builtin: r.builtin(name)})
	case binding.Scope != nil && binding.Scope.function != r.scope.function:
		binding.Captured = true
	}
	return slot.binding
}

// builtin returns what the language gives a name, or nil. It gives no form whose name the program defines.
func (r *reader) builtin(name string) *Builtin {
	builtin := LookupBuiltin(name)
	if builtin.IsLibraryForm() && r.isRedefined(name) {
		return nil
	}
	return builtin
}

func (r *reader) isRedefined(name string) bool {
	if r.host != nil {
		return r.host.IsRedefined(name)
	}
	return r.file.program.redefined[name] != nil
}

// bind makes a local name visible until its scope is left.
func (r *reader) bind(leaf, form Datum) *Binding {
	name := leaf.Name()
	slot := r.slotOf(name)
	slot.binding = r.bindings.New(Binding{Name: name, Leaf: leaf, Form: form, Scope: r.scope, shadows: slot.binding})
	r.locals = append(r.locals, local{slot.binding, slot})
	return slot.binding
}

// within calls read with the scope as the innermost one.
func (r *reader) within(scope *Scope, read func()) {
	outer, count := r.scope, len(r.locals)
	if scope.function == nil && outer != nil {
		scope.function = outer.function
	}
	r.scope = scope
	read()
	for i := len(r.locals) - 1; i >= count; i-- {
		r.locals[i].slot.binding = r.locals[i].shadows
	}
	r.scope, r.locals = outer, r.locals[:count]
}

// withoutLocals calls read with only the global names and the local macros in sight, as they are when a macro runs.
func (r *reader) withoutLocals(read func()) {
	r.hiding(func(b *Binding) bool { return !b.IsMacro }, read)
}

// atTopLevel calls read as if it were outside every scope.
func (r *reader) atTopLevel(read func()) {
	scope := r.scope
	r.scope = nil
	r.hiding(func(*Binding) bool { return true }, read)
	r.scope = scope
}

// hiding calls read with some of the local names out of sight.
func (r *reader) hiding(hides func(*Binding) bool, read func()) {
	var hidden []local
	for _, local := range r.locals {
		if local.slot.binding == local.Binding && hides(local.Binding) {
			hidden = append(hidden, local)
			local.slot.binding = local.outermost()
		}
	}
	read()
	for _, local := range hidden {
		// The name may have become a global meanwhile. It must be that again once its local bindings have ended.
		first := local.Binding
		for first.shadows != nil && first.shadows.Scope != nil {
			first = first.shadows
		}
		first.shadows = local.slot.binding
		local.slot.binding = local.Binding
	}
}
