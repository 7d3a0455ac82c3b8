//! Cuts two trees of one form down to where they really differ.

use rustc_hash::FxHashMap;

use crate::grammar::{Grammar, Node, Symbol, Tree};

/// An operator with its operand is two symbols, and a conditional three or four.
const MAX_DROPPED: usize = 4;

/// The smallest pair of subtrees that differ over one span, with each subtree that they share turned into a leaf.
pub(super) fn core(grammar: &Grammar, mut trees: [Tree; 2]) -> [Tree; 2] {
    'descend: loop {
        let extents = trees.each_ref().map(|tree| tree.extents(grammar));
        let key = |side: usize, at: usize| {
            (trees[side].nodes()[at].symbol(grammar), extents[side][at].from, extents[side][at].to)
        };
        let subtree = |side: usize, at: usize| &trees[side].nodes()[at..extents[side][at].end];
        // A cycle repeats a key; the innermost node is the one that both trees can share.
        let inner: FxHashMap<_, usize> = (1..extents[1].len()).map(|at| (key(1, at), at)).collect();
        let mut shared = [vec![false; extents[0].len()], vec![false; extents[1].len()]];
        let mut at = 1;
        while at < extents[0].len() {
            let (_, from, to) = key(0, at);
            let twin = if from < to && key(0, at) != key(0, 0) { inner.get(&key(0, at)) } else { None };
            match twin {
                // The trees differ within this span, so all around it can go.
                Some(&twin) if subtree(0, at) != subtree(1, twin) => {
                    trees = [Tree::new(subtree(0, at).to_vec()), Tree::new(subtree(1, twin).to_vec())];
                    continue 'descend;
                }
                Some(&twin) => {
                    (shared[0][at], shared[1][twin]) = (true, true);
                    at = extents[0][at].end;
                }
                None => at += 1,
            }
        }
        return [0, 1].map(|side| {
            let (mut nodes, mut at) = (Vec::new(), 0);
            while let Some(&node) = trees[side].nodes().get(at) {
                nodes.push(if shared[side][at] { Node::Leaf(node.symbol(grammar)) } else { node });
                at = if shared[side][at] { extents[side][at].end } else { at + 1 };
            }
            Tree::new(nodes)
        });
    }
}

/// Shorter forms that one of the trees still derives, or that just lack a few symbols. Any that is ambiguous too makes
/// a better witness.
pub(super) fn shorter_forms(grammar: &Grammar, trees: &[Tree; 2]) -> Vec<Vec<Symbol>> {
    let form = trees[0].frontier();
    let mut forms = Vec::new();
    for tree in trees {
        let extents = tree.extents(grammar);
        for (at, outer) in extents.iter().enumerate().filter(|(_, extent)| extent.from < extent.to) {
            let symbol = tree.nodes()[at].symbol(grammar);
            let mut replace = |middle: &[Symbol]| forms.push([&form[..outer.from], middle, &form[outer.to..]].concat());
            replace(&[symbol]);
            if grammar.is_nullable(symbol) {
                replace(&[]);
            }
            for inner in (at + 1..outer.end).filter(|&inner| tree.nodes()[inner].symbol(grammar) == symbol) {
                replace(&form[extents[inner].from..extents[inner].to]);
            }
        }
    }
    for width in 1..=MAX_DROPPED.min(form.len()) {
        forms.extend((0..=form.len() - width).map(|from| [&form[..from], &form[from + width..]].concat()));
    }
    forms.retain(|shorter| (1..form.len()).contains(&shorter.len()));
    forms.sort_by(|a, b| (a.len(), a).cmp(&(b.len(), b)));
    forms.dedup();
    forms
}
