//! The evidence that a grammar is ambiguous, checked before anyone sees it.

use super::grounding::ground;
use crate::grammar::{Grammar, Node, Nonterminal, Production, Symbol, Terminal, Tree};

/// Larger trees are left as sentential forms, since a shortest word can be exponentially long.
const MAX_TREE_NODES: u64 = 20_000;

/// Two different parse trees with one frontier.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Witness {
    nonterminal: Nonterminal,
    local: [Tree; 2],
    whole: [Tree; 2],
}

impl Witness {
    /// Puts the local trees into a shortest context, and checks both pairs from scratch.
    pub(super) fn checked(grammar: &Grammar, local: [Tree; 2]) -> Option<Self> {
        let nonterminal = local[0].nodes().first()?.symbol(grammar).nonterminal()?;
        let whole = in_context(grammar, &ground(grammar, &local)?).unwrap_or_else(|open| open);
        let holds = |[left, right]: &[Tree; 2], root| {
            left.derives_from(grammar, root)
                && right.derives_from(grammar, root)
                && left != right
                && left.frontier() == right.frontier()
        };
        let productive = whole[0].frontier().into_iter().all(|symbol| grammar.is_productive(symbol));
        let sound = productive && holds(&local, nonterminal) && holds(&whole, grammar.start());
        sound.then_some(Self { nonterminal, local, whole })
    }

    /// The nonterminal at which the trees part.
    pub fn nonterminal(&self) -> Nonterminal {
        self.nonterminal
    }

    /// The two readings of a short sentential form of [`Self::nonterminal`], with all that they share cut away.
    pub fn local_trees(&self) -> &[Tree; 2] {
        &self.local
    }

    /// The two trees from a start symbol. They keep nonterminal leaves if there is no [`Self::word`].
    pub fn trees(&self) -> &[Tree; 2] {
        &self.whole
    }

    /// The word with two trees, unless those have too many nodes to spell out.
    pub fn word(&self) -> Option<Vec<Terminal>> {
        let abridged = self.whole.iter().flat_map(Tree::nodes).any(|node| matches!(node, Node::Empty(_)));
        if abridged { None } else { self.whole[0].frontier().into_iter().map(Symbol::terminal).collect() }
    }

    /// The one or two productions at the roots of the local trees, in the grammar's order.
    pub fn parting(&self) -> Vec<Production> {
        parting(&self.local)
    }
}

/// # For editors
impl Witness {
    /// The productions that an LR parser would reduce where its runs for the two trees first differ.
    pub fn reductions(&self, grammar: &Grammar) -> Vec<Production> {
        let reduced = |node| if let Node::Branch(production) = node { Some(production) } else { None };
        self.choice(grammar).into_iter().flatten().filter_map(reduced).collect()
    }

    /// What those runs shift or reduce there. One that has ended does neither.
    pub(crate) fn choice(&self, grammar: &Grammar) -> [Option<Node>; 2] {
        let runs = self.whole.each_ref().map(|tree| tree.postorder(grammar));
        let agreed = runs[0].iter().zip(&runs[1]).take_while(|(left, right)| left.0 == right.0).count();
        runs.map(|run| run.get(agreed).map(|&(node, _)| node))
    }

    /// The same witness in an edited grammar, if it still is one there.
    pub fn carried(&self, from: &Grammar, to: &Grammar) -> Option<Self> {
        let node = |&node: &Node| match node {
            Node::Branch(production) => to.counterpart(from, production).map(Node::Branch),
            Node::Leaf(symbol) => to.same_symbol(from, symbol).map(Node::Leaf),
            Node::Empty(nonterminal) => to.nonterminal(from.name(nonterminal)).map(Node::Empty),
        };
        let tree = |tree: &Tree| tree.nodes().iter().map(node).collect::<Option<_>>().map(Tree::new);
        Self::checked(to, [tree(&self.local[0])?, tree(&self.local[1])?])
    }
}

pub(super) fn parting(local: &[Tree; 2]) -> Vec<Production> {
    let root = |tree: &Tree| if let Node::Branch(production) = tree.nodes()[0] { Some(production) } else { None };
    let mut productions: Vec<Production> = local.iter().filter_map(root).collect();
    productions.sort_unstable();
    productions.dedup();
    productions
}

/// Grounded local trees as trees of a shortest word of the start symbol; failing that, of a sentential form.
pub(super) fn in_context(grammar: &Grammar, local: &[Tree; 2]) -> Result<[Tree; 2], [Tree; 2]> {
    let root = local[0].nodes()[0].symbol(grammar).nonterminal();
    let path = root.map(|root| grammar.contexts().path(grammar, root)).unwrap_or_default();
    let open = local.each_ref().map(|tree| tree.below(grammar, &path, Node::Leaf));
    match open.each_ref().map(|tree| grammar.complete(tree, MAX_TREE_NODES)) {
        [Some(left), Some(right)] => Ok([left, right]),
        _ => Err(open),
    }
}
