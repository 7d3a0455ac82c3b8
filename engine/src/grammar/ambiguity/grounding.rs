//! Makes sure that two trees of a sentential form are still two once its nonterminals are derived.
//!
//! With `S → A A`, the form `A` has two trees, which become one if that `A` vanishes too. Such a leaf must derive
//! something; and if it cannot, there was no ambiguity.

use crate::grammar::{Grammar, Node, Symbol, Tree};

/// The trees with as few nullable leaves as possible forced to be non-empty; nothing if even all do not suffice.
pub(super) fn ground(grammar: &Grammar, trees: &[Tree; 2]) -> Option<[Tree; 2]> {
    let differ =
        |[left, right]: &[Tree; 2]| with_leaves_vanished(grammar, left) != with_leaves_vanished(grammar, right);
    if differ(trees) {
        return Some(trees.clone());
    }
    let non_empty =
        |symbol: Symbol| grammar.non_empty_tree(symbol.nonterminal().filter(|&open| grammar.is_nullable(open))?);
    let mut forced: Vec<Option<Tree>> = trees[0].frontier().into_iter().map(non_empty).collect();
    let graft = |forced: &[Option<Tree>]| trees.each_ref().map(|tree| grafted(tree, forced));
    for at in 0..forced.len() {
        // Let the leaf vanish, unless the trees then become one.
        let Some(subtree) = forced[at].take() else { continue };
        if !differ(&graft(&forced)) {
            forced[at] = Some(subtree);
        }
    }
    Some(graft(&forced)).filter(differ)
}

fn grafted(tree: &Tree, subtrees: &[Option<Tree>]) -> Tree {
    let mut subtrees = subtrees.iter();
    let mut nodes = Vec::new();
    for node in tree.nodes() {
        match matches!(node, Node::Leaf(_)).then(|| subtrees.next()?.as_ref()).flatten() {
            Some(subtree) => nodes.extend(subtree.nodes()),
            None => nodes.push(*node),
        }
    }
    Tree::new(nodes)
}

/// The nodes in reverse, with every shortest derivation of ε as one `Empty`. Two trees complete alike exactly when
/// these are equal, and comparing them needs no completion, which could be exponential.
fn with_leaves_vanished(grammar: &Grammar, tree: &Tree) -> Vec<Node> {
    let mut reversed: Vec<Node> = Vec::with_capacity(tree.nodes().len());
    for &node in tree.nodes().iter().rev() {
        let children = reversed.len().saturating_sub(node.arity(grammar));
        let vanishes = |&head: &_| match node {
            _ if !grammar.is_nullable(head) => false,
            Node::Branch(production) => {
                grammar.shortest_production(head) == Some(production)
                    && reversed[children..].iter().all(|child| matches!(child, Node::Empty(_)))
            }
            _ => true,
        };
        match node.symbol(grammar).nonterminal().filter(vanishes) {
            Some(head) => drop(reversed.splice(children.., [Node::Empty(head)])),
            None => reversed.push(node),
        }
    }
    reversed
}
