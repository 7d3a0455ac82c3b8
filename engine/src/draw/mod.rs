//! Pictures of trees, automata and rules, as SVG or DOT.
