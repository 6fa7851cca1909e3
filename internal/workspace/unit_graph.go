package workspace

import (
	"iter"
	"slices"

	"github.com/tidwall/btree"
)

// A unitGraph holds the units that have been built, and an index from each path to the units that depend on it. Its
// snapshot's lock guards it.
type unitGraph struct {
	slots *btree.Map[string, *unitSlot]
	edges *btree.BTreeG[edge]
	// unbuilt holds the members that have no slot yet. Who imports a file is known only once it is empty.
	unbuilt *btree.Set[string]
}

// An edge says that a unit must be built again after a change at a path.
type edge struct {
	path, unit string
	// imported means that the unit imports the file, directly or through others.
	imported bool
}

func (e edge) less(other edge) bool {
	if e.path != other.path {
		return e.path < other.path
	}
	return e.unit < other.unit
}

func newUnitGraph() unitGraph {
	return unitGraph{
		slots:   &btree.Map[string, *unitSlot]{},
		edges:   btree.NewBTreeGOptions(edge.less, btree.Options{NoLocks: true}),
		unbuilt: &btree.Set[string]{},
	}
}

// clone takes constant time.
func (g unitGraph) clone() unitGraph {
	return unitGraph{g.slots.Copy(), g.edges.Copy(), g.unbuilt.Copy()}
}

// setWanted says whether a path is that of a member.
func (g unitGraph) setWanted(path string, wanted bool) {
	if _, built := g.slots.Get(path); wanted && !built {
		g.unbuilt.Insert(path)
	} else {
		g.unbuilt.Delete(path)
	}
}

func (g unitGraph) add(path string, slot *unitSlot) {
	g.slots.Set(path, slot)
	g.unbuilt.Delete(path)
	for _, dependency := range slot.dependencies {
		_, imported := slices.BinarySearch(slot.imports, dependency)
		g.edges.Set(edge{dependency, path, imported})
	}
}

// dependents returns the edges from a path, in the order of their units.
func (g unitGraph) dependents(path string) iter.Seq[edge] {
	return func(yield func(edge) bool) {
		g.edges.Ascend(edge{path: path}, func(e edge) bool { return e.path == path && yield(e) })
	}
}

func (g unitGraph) hasDependents(path string) bool {
	for range g.dependents(path) {
		return true
	}
	return false
}

// dropDependents removes the units that depend on a path. It returns their paths, and those of their imports.
func (g unitGraph) dropDependents(path string) (affected []string) {
	for _, e := range slices.Collect(g.dependents(path)) {
		slot, _ := g.slots.Delete(e.unit)
		for _, dependency := range slot.dependencies {
			g.edges.Delete(edge{path: dependency, unit: e.unit})
		}
		affected = append(append(affected, e.unit), slot.imports...)
	}
	return affected
}

// dropAll removes every unit, and returns their paths.
func (g unitGraph) dropAll() []string {
	paths := g.slots.Keys()
	g.slots.Clear()
	g.edges.Clear()
	return paths
}
