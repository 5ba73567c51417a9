"""The ring as a mesh of nodes that move: finite elements, and Göstl's lattice of bars."""
