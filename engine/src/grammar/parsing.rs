//! Whether a word is in the language, and why.

use super::earley::Earley;
use super::reduced::Reduced;
use super::{Form, Grammar, Lookahead, Node, Nonterminal, Production, Symbol, Terminal, Tree};
use crate::{Budget, Exhausted};

/// A derivation of ε can be exponential. Past this many nodes a tree keeps its `Node::Empty`.
const MAX_TREE_NODES: u64 = 5_000_000;

/// The answer for one word.
#[derive(Clone, Debug)]
pub enum Parse {
    /// Its parse tree, or two of them if it has several.
    Accepted(Vec<Tree>),
    /// It is no word of the language.
    Rejected {
        /// The length of its longest prefix that begins some word.
        position: usize,
        /// What could have come after that prefix.
        expected: Vec<Lookahead>,
    },
}

/// A word cut into `u v w x y`, such that every `u vⁿ w xⁿ y` is a word too and `v x` is not empty.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Pumping {
    /// It derives `v w x`, and within that `w`.
    pub nonterminal: Nonterminal,
    /// Where `u`, `v`, `w` and `x` end.
    pub cuts: [usize; 4],
}

/// # Parsing
impl Grammar {
    /// Parses with any grammar: in at most cubic time, and in linear time on lists that recurse to either side.
    pub fn parse(&self, word: &[Terminal], budget: &Budget) -> Result<Parse, Exhausted> {
        budget.spend(self.size())?;
        let reduced = Reduced::new(self);
        let input: Vec<Symbol> = word.iter().copied().map(Symbol::from).collect();
        let stop = match Earley::new(&reduced).parse(&input, budget)? {
            Ok(trees) => {
                let complete = |tree: Tree| self.complete(&tree, MAX_TREE_NODES).unwrap_or(tree);
                let mut trees: Vec<Tree> = trees.iter().map(|tree| complete(reduced.source_tree(tree))).collect();
                if let [only] = &trees[..] {
                    trees.extend(self.with_another_empty_subtree(only).map(complete));
                }
                return Ok(Parse::Accepted(trees));
            }
            Err(stop) => stop,
        };
        let sets = reduced.lookaheads()?;
        let mut wanted = stop.wanted;
        wanted.sort_unstable();
        wanted.dedup();
        let mut expected: Vec<Lookahead> = stop.could_end.then_some(None).into_iter().collect();
        for symbol in wanted {
            expected.extend(
                symbol
                    .terminal()
                    .into_iter()
                    .chain(symbol.nonterminal().into_iter().flat_map(|head| sets.first(head)))
                    .map(Some),
            );
        }
        expected.sort_unstable();
        expected.dedup();
        Ok(Parse::Rejected { position: stop.position, expected })
    }

    /// The tree with one derivation of ε begun by another production, if any can be.
    fn with_another_empty_subtree(&self, tree: &Tree) -> Option<Tree> {
        let extents = tree.extents(self);
        let mut tried = vec![false; self.nonterminals().len()];
        tree.nodes().iter().zip(&extents).enumerate().find_map(|(at, (&node, extent))| {
            let Node::Branch(used) = node else { return None };
            if extent.from < extent.to || std::mem::replace(&mut tried[self.head(used).index()], true) {
                return None;
            }
            let other = *self
                .rule(self.head(used))
                .iter()
                .find(|&&other| other != used && self.all_nullable(self.body(other)))?;
            let children = self.body(other).iter().filter_map(|symbol| symbol.nonterminal()).map(Node::Empty);
            let subtree: Vec<Node> = std::iter::once(Node::Branch(other)).chain(children).collect();
            Some(Tree::new([&tree.nodes()[..at], &subtree, &tree.nodes()[extent.end..]].concat()))
        })
    }

    /// The CYK table, if the grammar is in Chomsky normal form. `table[n][i]` has what derives `word[i..=i + n]`.
    pub fn cyk(&self, word: &[Terminal], budget: &Budget) -> Result<Option<Vec<Vec<Vec<Nonterminal>>>>, Exhausted> {
        if self.first_breaking(Form::Chomsky).is_some() {
            return Ok(None);
        }
        let mut table: Vec<Vec<Vec<Nonterminal>>> = Vec::new();
        for extra in 0..word.len() {
            let mut row = Vec::new();
            for (from, first) in word[..word.len() - extra].iter().enumerate() {
                budget.spend(self.productions().len() * (extra + 1))?;
                let has = |extra: usize, from: usize, head| table[extra][from].binary_search(head).is_ok();
                let derives = |production: &Production| match self.body(*production) {
                    [Symbol::Terminal(only)] => extra == 0 && only == first,
                    [Symbol::Nonterminal(left), Symbol::Nonterminal(right)] => {
                        (0..extra).any(|cut| has(cut, from, left) && has(extra - cut - 1, from + cut + 1, right))
                    }
                    _ => false,
                };
                row.push(self.nonterminals().filter(|&head| self.rule(head).iter().any(derives)).collect());
            }
            table.push(row);
        }
        Ok(Some(table))
    }
}

impl Tree {
    /// The productions in the order of a rightmost derivation.
    pub fn rightmost(&self, grammar: &Grammar) -> Vec<Production> {
        let nodes = self.postorder(grammar).into_iter().rev();
        nodes
            .filter_map(|(node, _)| if let Node::Branch(production) = node { Some(production) } else { None })
            .collect()
    }

    /// The decomposition with the shortest `v w x`, if some nonterminal repeats on a path with terminals between.
    pub fn pumping(&self, grammar: &Grammar) -> Option<Pumping> {
        let extents = self.extents(grammar);
        // For each nonterminal, its nodes above the one at hand.
        let mut above: Vec<Vec<usize>> = vec![Vec::new(); grammar.nonterminals().len()];
        let mut best: Option<Pumping> = None;
        for (at, node) in self.nodes().iter().enumerate() {
            let Some(nonterminal) = node.symbol(grammar).nonterminal() else { continue };
            let open = &mut above[nonterminal.index()];
            while open.pop_if(|outer| extents[*outer].end <= at).is_some() {}
            if let Some(outer) = open.last().map(|&outer| extents[outer]) {
                let cuts = [outer.from, extents[at].from, extents[at].to, outer.to];
                let grows = cuts[0] < cuts[1] || cuts[2] < cuts[3];
                if grows && best.is_none_or(|best| cuts[3] - cuts[0] < best.cuts[3] - best.cuts[0]) {
                    best = Some(Pumping { nonterminal, cuts });
                }
            }
            open.push(at);
        }
        best
    }
}
