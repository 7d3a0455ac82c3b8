//! Parse trees, stored flat so that no depth overflows the stack.

use super::{Grammar, Nonterminal, Production, Symbol};

/// One node of a [`Tree`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Node {
    /// A production; the subtrees of its body's symbols follow it.
    Branch(Production),
    /// A terminal, or a nonterminal that is left unexpanded.
    Leaf(Symbol),
    /// A nonterminal that derives ε here, with the derivation left out.
    Empty(Nonterminal),
}

impl Node {
    /// The symbol at this node.
    pub fn symbol(self, grammar: &Grammar) -> Symbol {
        match self {
            Node::Branch(production) => grammar.head(production).into(),
            Node::Leaf(symbol) => symbol,
            Node::Empty(nonterminal) => nonterminal.into(),
        }
    }

    /// The number of its children.
    pub fn arity(self, grammar: &Grammar) -> usize {
        match self {
            Node::Branch(production) => grammar.body(production).len(),
            _ => 0,
        }
    }
}

/// A parse tree of a word or of a sentential form.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Tree {
    nodes: Vec<Node>,
}

/// What one subtree covers: nodes up to `end`, and the frontier's symbols `from..to`.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Extent {
    pub end: usize,
    pub from: usize,
    pub to: usize,
}

impl Tree {
    pub(crate) fn new(nodes: Vec<Node>) -> Self {
        Self { nodes }
    }

    /// The nodes in preorder, which is the order of a leftmost derivation.
    pub fn nodes(&self) -> &[Node] {
        &self.nodes
    }

    /// The leaves from left to right: the word or sentential form that the tree derives.
    pub fn frontier(&self) -> Vec<Symbol> {
        self.nodes.iter().filter_map(|node| if let Node::Leaf(symbol) = node { Some(*symbol) } else { None }).collect()
    }

    /// The extent of the subtree at each node.
    pub(crate) fn extents(&self, grammar: &Grammar) -> Vec<Extent> {
        let mut extents = vec![Extent::default(); self.nodes.len()];
        let mut leaves = self.frontier().len();
        for (at, node) in self.nodes.iter().enumerate().rev() {
            let mut extent = Extent { end: at + 1, from: leaves, to: leaves };
            if let Node::Leaf(_) = node {
                leaves -= 1;
                extent.from = leaves;
            }
            for _ in 0..node.arity(grammar) {
                (extent.to, extent.end) = (extents[extent.end].to, extents[extent.end].end);
            }
            extents[at] = extent;
        }
        extents
    }

    /// Whether this is a derivation from `root`. It shares nothing with the searches, whose results it checks.
    pub(crate) fn derives_from(&self, grammar: &Grammar, root: Nonterminal) -> bool {
        let mut expected = vec![Symbol::from(root)];
        for &node in &self.nodes {
            if expected.pop() != Some(node.symbol(grammar)) {
                return false;
            }
            match node {
                Node::Branch(production) => expected.extend(grammar.body(production).iter().rev()),
                Node::Empty(nonterminal) if !grammar.is_nullable(nonterminal) => return false,
                _ => {}
            }
        }
        expected.is_empty()
    }

    /// This tree hung below a path of productions, whose other symbols become `sibling` nodes.
    pub(crate) fn below(&self, grammar: &Grammar, path: &[(Production, u32)], sibling: fn(Symbol) -> Node) -> Tree {
        let mut nodes = Vec::new();
        for &(production, at) in path {
            nodes.push(Node::Branch(production));
            nodes.extend(grammar.body(production)[..at as usize].iter().copied().map(sibling));
        }
        nodes.extend(&self.nodes);
        for &(production, at) in path.iter().rev() {
            nodes.extend(grammar.body(production)[at as usize + 1..].iter().copied().map(sibling));
        }
        Tree { nodes }
    }

    /// The nodes in the order in which an LR parser shifts and reduces them, each with the index of its parent.
    pub(crate) fn postorder(&self, grammar: &Grammar) -> Vec<(Node, usize)> {
        let mut order = Vec::with_capacity(self.nodes.len());
        let mut open: Vec<(usize, usize)> = Vec::new();
        for (at, node) in self.nodes.iter().enumerate() {
            open.push((at, node.arity(grammar)));
            while let Some((done, _)) = open.pop_if(|(_, missing)| *missing == 0) {
                order.push((self.nodes[done], open.last().map_or(done, |&(parent, _)| parent)));
                if let Some((_, missing)) = open.last_mut() {
                    *missing -= 1;
                }
            }
        }
        order
    }
}
