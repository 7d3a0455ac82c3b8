//! What a picture shows of parse trees: which nodes, under which names, and where two trees differ.

use rustc_hash::FxHashMap;

use super::{TooLarge, at_most, label};
use crate::grammar::{Node, Symbol, Tree};
use crate::syntax::GrammarFile;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Nonterminal,
    Terminal,
    /// An EBNF expression.
    Expression,
    /// The ε below a node that derives nothing.
    Empty,
}

#[derive(Debug, PartialEq)]
pub(super) struct Shown {
    pub label: String,
    pub role: Role,
    pub symbol: Option<Symbol>,
    pub children: Vec<usize>,
    /// Whether the other tree lacks this node with these children.
    pub differs: bool,
    /// The part of the frontier below it.
    covers: (usize, usize),
}

/// A tree's nodes, each after its parent.
pub(super) type Outline = Vec<Shown>;

/// EBNF expressions get nodes of their own only if two trees differ in nothing else.
pub(super) fn outlines(file: &GrammarFile, trees: &[Tree], limit: usize) -> Result<Vec<Outline>, TooLarge> {
    at_most(limit, "nodes", trees.iter().map(|tree| tree.nodes().len()).sum())?;
    let all = |expressions| trees.iter().map(|tree| outline(file, tree, expressions)).collect::<Vec<_>>();
    let mut outlines = all(false);
    if matches!(&outlines[..], [left, right] if left == right) {
        outlines = all(true);
    }
    if let [left, right] = &mut outlines[..] {
        mark_differences(left, right);
    }
    Ok(outlines)
}

fn outline(file: &GrammarFile, tree: &Tree, expressions: bool) -> Outline {
    let grammar = file.grammar();
    let mut shown: Outline = Vec::new();
    let mut add = |parent: Option<usize>, label, role, symbol, covers| {
        let place = shown.len();
        parent.inspect(|&parent| shown[parent].children.push(place));
        shown.push(Shown { label, role, symbol, children: Vec::new(), differs: false, covers });
        place
    };
    // Each shown ancestor, with the node at which its subtree ends.
    let mut ancestors: Vec<(usize, usize)> = Vec::new();
    let mut inner = Vec::new();
    for (at, (&node, extent)) in tree.nodes().iter().zip(tree.extents(grammar)).enumerate() {
        while ancestors.pop_if(|&mut (_, end)| end <= at).is_some() {}
        let (symbol, is_leaf) = (node.symbol(grammar), matches!(node, Node::Leaf(_)));
        let role = match symbol {
            Symbol::Terminal(_) => Role::Terminal,
            Symbol::Nonterminal(head) if file.expression(head).is_none() => Role::Nonterminal,
            Symbol::Nonterminal(_) if expressions || is_leaf || at == 0 => Role::Expression,
            Symbol::Nonterminal(_) => continue,
        };
        let parent = ancestors.last().map(|&(parent, _)| parent);
        let place = add(parent, label::symbol(file, symbol), role, Some(symbol), (extent.from, extent.to));
        ancestors.push((place, extent.end));
        // A bare ε below a node would claim a production that the grammar may not have.
        let skips_steps = |head| grammar.rule(head).iter().all(|&production| !grammar.body(production).is_empty());
        let nothing = if matches!(node, Node::Empty(head) if skips_steps(head)) { "… ε" } else { "ε" };
        inner.extend((!is_leaf).then_some((place, nothing)));
    }
    for (place, nothing) in inner {
        if shown[place].children.is_empty() {
            let (covers, children) = (shown[place].covers, Vec::new());
            shown[place].children = vec![shown.len()];
            shown.push(Shown {
                label: nothing.into(),
                role: Role::Empty,
                symbol: None,
                children,
                differs: false,
                covers,
            });
        }
    }
    shown
}

/// A node and its children, each with what it covers: one step of a derivation, at one place in the word.
fn step(outline: &Outline, at: usize) -> Vec<(Option<Symbol>, (usize, usize))> {
    std::iter::once(&at).chain(&outline[at].children).map(|&at| (outline[at].symbol, outline[at].covers)).collect()
}

fn mark_differences(left: &mut Outline, right: &mut Outline) {
    // Where the trees first part is marked even if both take the same steps, as they can around two cycles.
    let parting = (0..left.len().min(right.len())).find(|&at| step(left, at) != step(right, at));
    let mark = |own: &mut Outline, other: &Outline| {
        let mut unmatched: FxHashMap<_, usize> = FxHashMap::default();
        (0..other.len()).for_each(|at| *unmatched.entry(step(other, at)).or_default() += 1);
        for at in 0..own.len() {
            let twin = unmatched.get_mut(&step(own, at)).filter(|count| **count > 0).map(|count| *count -= 1);
            own[at].differs = twin.is_none() && !own[at].children.is_empty();
        }
        if let Some(at) = parting
            && !own.iter().any(|node| node.differs)
        {
            own[at].differs = true;
        }
    };
    mark(left, right);
    mark(right, left);
}
