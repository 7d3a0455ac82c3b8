//! Looks for a proof that a language is not regular.
//!
//! The candidates come from the grammar's own pumps, `S ⇒* u A y` and `A ⇒* v A x`. One is tried in earnest only if the
//! words `u vⁱ w xʲ y` show a [`Pattern`] for small `i` and `j`.

use std::cmp::Ordering;
use std::sync::Arc;

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::{Family, RegularityVerdict};
use crate::charset;
use crate::grammar::{Contexts, Earley, Grammar, Nonterminal, Production, Sides, Symbol, Terminal};
use crate::language::Explanation;
use crate::language::explanation::{Part, spelled};
use crate::language::proof::{Irregularity, Pair, Pattern, Pump};
use crate::language::prover::Prover;
use crate::{Budget, Exhausted};

/// No longer part of a pump is spelled out.
const MAX_PART: usize = 200;
/// `i` and `j` are tried below this.
const TRIED: usize = 4;
/// For a varied search: how many words each nonterminal has in the middle and beside it, and how many loops.
const MIDDLES: usize = 6;
const VARIANTS: usize = 3;
const LOOPS: usize = 24;

type Word = Vec<Terminal>;
/// What stands before a nonterminal, and after it.
type Context = (Word, Word);

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Effort {
    /// Every other nonterminal derives its shortest word.
    Shortest,
    /// They derive other words too, and loops are joined, repeated and unrolled.
    Varied,
}

pub(super) fn find(grammar: &Grammar, effort: Effort, budget: &Budget) -> Option<RegularityVerdict> {
    budget.spend(2 * grammar.size()).ok()?;
    let components = grammar.useful_graph().components();
    let growth = grammar.growth(&components);
    let embeds = |head: &Nonterminal| {
        let growth = growth[components.of[head.index()] as usize];
        growth.left && growth.right
    };
    let mut roots: Vec<Nonterminal> = grammar.nonterminals().filter(embeds).collect();
    roots.sort_by_key(|&root| grammar.contexts().distance(root));
    let mut finder = Finder { grammar, effort, parser: Earley::new(grammar), words: FxHashMap::default(), budget };
    for (done, &root) in roots.iter().enumerate() {
        // Each root has a share, since a later one may be the first that is not regular.
        let floor = budget.left() - budget.left() / (roots.len() - done).min(4) as u64;
        for pump in finder.pumps(root, &components.of).ok()? {
            if let Some(pattern) = finder.pattern(&pump).ok()?
                && let Some(verdict) = budget.slice(budget.left() / 2, |part| proved(grammar, pump, pattern, part))
            {
                return Some(verdict);
            }
            if budget.left() < floor {
                break;
            }
        }
    }
    None
}

struct Finder<'a> {
    grammar: &'a Grammar,
    effort: Effort,
    parser: Earley<'a>,
    words: FxHashMap<Nonterminal, Vec<Word>>,
    budget: &'a Budget,
}

impl Finder<'_> {
    /// The nonterminal's first few words.
    fn words(&mut self, head: Nonterminal) -> &[Word] {
        self.words.entry(head).or_insert_with(|| {
            let mut words = Vec::from_iter(self.grammar.shortest_word(&[head.into()], MAX_PART as u64));
            if self.effort == Effort::Varied && !words.is_empty() && self.budget.spend(self.grammar.size()).is_ok() {
                words =
                    self.budget.slice(self.budget.left() / 16, |part| self.grammar.shortest_words(head, MIDDLES, part));
            }
            words
        })
    }

    /// Words of the symbols: in the first each has its first word, in the second its second, and so on.
    fn variants(&mut self, symbols: &[Symbol]) -> Vec<Word> {
        let mut words = vec![Word::new(); VARIANTS];
        for &symbol in symbols {
            for (variant, word) in words.iter_mut().enumerate() {
                match symbol {
                    Symbol::Terminal(terminal) => word.push(terminal),
                    Symbol::Nonterminal(head) => match self.words(head).iter().take(variant + 1).next_back() {
                        Some(own) => word.extend(own),
                        None => return Vec::new(),
                    },
                }
            }
            words.retain(|word| word.len() <= MAX_PART);
        }
        words.dedup();
        words
    }

    /// The contexts that a path of productions leaves around its last nonterminal.
    fn contexts(&mut self, path: &[(Production, u32)]) -> Result<Vec<Context>, Exhausted> {
        let grammar = self.grammar;
        let before: Vec<_> = path.iter().flat_map(|&(one, at)| &grammar.body(one)[..at as usize]).copied().collect();
        let after: Vec<_> =
            path.iter().rev().flat_map(|&(one, at)| &grammar.body(one)[at as usize + 1..]).copied().collect();
        self.budget.spend(40 + path.len() + 8 * (before.len() + after.len()))?;
        let (before, after) = (self.variants(&before), self.variants(&after));
        Ok(before.iter().flat_map(|before| after.iter().map(|after| (before.clone(), after.clone()))).collect())
    }

    /// Pairs `v`, `x` with `root ⇒* v root x`, shortest first. Neither is ε.
    fn loops(&mut self, root: Nonterminal, component_of: &[u32]) -> Result<Vec<Context>, Exhausted> {
        let grammar = self.grammar;
        self.budget.spend(2 * grammar.size())?;
        let below = Contexts::new(grammar, root, Sides::Both);
        let mut loops: IndexSet<Context, FxBuildHasher> = IndexSet::default();
        for &(production, at) in grammar.uses(root) {
            let head = grammar.head(production);
            if grammar.is_useful_production(production) && component_of[head.index()] == component_of[root.index()] {
                loops.extend(self.contexts(&[below.path(grammar, head), vec![(production, at)]].concat())?);
            }
        }
        loops.sort_by_key(|(v, x)| v.len() + x.len());
        if self.effort == Effort::Varied {
            let first: Vec<Context> = loops.iter().take(LOOPS / 2).cloned().collect();
            for (outer, inner) in first.iter().flat_map(|outer| first.iter().map(move |inner| (outer, inner))) {
                loops.insert(([&outer.0[..], &inner.0].concat(), [&inner.1[..], &outer.1].concat()));
            }
            loops.sort_by_key(|(v, x)| v.len() + x.len());
        }
        Ok(loops.into_iter().filter(|(v, x)| !v.is_empty() && !x.is_empty()).take(LOOPS).collect())
    }

    /// The candidates, shortest first.
    fn pumps(&mut self, root: Nonterminal, component_of: &[u32]) -> Result<Vec<Pump>, Exhausted> {
        let mut contexts = self.contexts(&self.grammar.contexts().path(self.grammar, root))?;
        contexts.truncate(VARIANTS + 1);
        // How often the loop is repeated in `v` and `x`, and how often it is unrolled into `u` and `y`.
        let shapes: &[_] =
            if self.effort == Effort::Varied { &[(1, 0), (1, 1), (2, 0), (2, 1), (3, 1)] } else { &[(1, 0)] };
        let mut pumps: IndexSet<Pump, FxBuildHasher> = IndexSet::default();
        for (v, x) in self.loops(root, component_of)? {
            // Where the language lacks the words with i = j, the middle is a word of the root but for one `v` or `x`.
            let words = self.words(root).to_vec();
            let middles =
                words.iter().flat_map(|w| [Some(&w[..]), w.strip_prefix(&v[..]), w.strip_suffix(&x[..])]).flatten();
            for (w, (u, y)) in middles.flat_map(|w| contexts.iter().map(move |context| (w, context))) {
                for &(repeated, unrolled) in shapes {
                    self.budget.spend(20)?;
                    let (u, y) = ([u.clone(), v.repeat(unrolled)].concat(), [x.repeat(unrolled), y.clone()].concat());
                    pumps.insert(Pump { u, v: v.repeat(repeated), w: w.to_vec(), x: x.repeat(repeated), y });
                }
            }
        }
        pumps.sort_by_key(|Pump { u, v, w, x, y }| u.len() + 2 * v.len() + w.len() + 2 * x.len() + y.len());
        Ok(pumps.into_iter().collect())
    }

    /// A pattern that the first words of the pump follow.
    fn pattern(&mut self, pump: &Pump) -> Result<Option<Pattern>, Exhausted> {
        let mut possible = Pattern::ALL.to_vec();
        for (i, j) in (0..TRIED).flat_map(|most| (0..=most).flat_map(move |other| [(most, other), (other, most)])) {
            let says = |pattern: &Pattern, is_in: bool| {
                let (has, lacks) = pattern.has_and_lacks();
                i.cmp(&j) == if is_in { has } else { lacks }
            };
            if possible.iter().any(|pattern| says(pattern, true) || says(pattern, false)) {
                let word = [&pump.u[..], &pump.v.repeat(i), &pump.w, &pump.x.repeat(j), &pump.y].concat();
                self.budget.spend(10 + word.len())?;
                let is_in =
                    self.parser.accepts(word.iter().map(|&terminal| self.grammar.name(terminal)), self.budget)?;
                possible.retain(|pattern| !says(pattern, !is_in));
            }
        }
        Ok(possible.first().copied())
    }
}

fn proved(grammar: &Grammar, pump: Pump, pattern: Pattern, budget: &Budget) -> Option<RegularityVerdict> {
    pump.check_lacking(pattern, grammar, budget).ok()?;
    let pair = Pair::new(grammar, &pump.members(pattern, grammar));
    let mut prover = Prover::new(&pair, [false, true]);
    budget.slice(budget.left() / 2, |part| prover.match_rules(part));
    prover.search(budget.left() / 2, budget);
    let irregularity = Irregularity { pump, pattern, members: prover.proofs.pop()?.1 };
    irregularity.check(grammar, budget).ok()?;
    Some(worded(grammar, irregularity, pair))
}

fn worded(grammar: &Grammar, Irregularity { pump, pattern, members }: Irregularity, pair: Pair) -> RegularityVerdict {
    // Any one character of a set serves as well as the others.
    let name = |terminal| charset::example_of(grammar.name(terminal));
    let [u, v, w, x, y] =
        [pump.u, pump.v, pump.w, pump.x, pump.y].map(|word| word.into_iter().map(name).collect::<Vec<_>>());
    let gap = if grammar.terminals().all(|terminal| name(terminal).chars().count() == 1) { "" } else { " " };
    let shown = |parts: &[(&Vec<String>, &str)]| {
        let parts = parts.iter().filter(|(word, _)| !word.is_empty()).map(|(word, power)| {
            format!("`{}`{power}", word.iter().map(|name| spelled(name, false)).collect::<Vec<_>>().join(gap))
        });
        parts.collect::<Vec<_>>().join(" ")
    };
    let relation = |ordering| match ordering {
        Ordering::Less => "i < j",
        Ordering::Equal => "i = j",
        Ordering::Greater => "i > j",
    };
    let (has, lacks) = pattern.has_and_lacks();
    let words = shown(&[(&u, ""), (&v, "ⁱ"), (&w, ""), (&x, "ʲ"), (&y, "")]);
    let suffix = shown(&[(&w, ""), (&x, if has.is_gt() || lacks.is_gt() { "ᵐ" } else { "ⁿ" }), (&y, "")]);
    let [shorter, longer] = ["ᵐ", "ⁿ"].map(|power| shown(&[(&u, ""), (&v, power)]));
    let (has, lacks) = (relation(has), relation(lacks));
    let proof = format!(
        "the language has {words} whenever {has}, and never when {lacks}. So for all m < n the suffix {suffix} tells \
         {shorter} from {longer}, and an automaton would need a state for each of these prefixes (Myhill–Nerode)"
    );
    let parts = vec![
        Part::Remark(format!(
            "No word {words} has {lacks}: that follows from the values of i − j that each nonterminal's part of such a word can have."
        )),
        Part::Remark(format!("`Family` derives the words with {has}.")),
        Part::Proved(Arc::new(pair), members),
    ];
    RegularityVerdict::NotRegular { proof, family: Family { u, v, w, x, y }, explanation: Explanation { parts } }
}
