//! The definitions, computed naively: iterate over everything until nothing changes.

use std::collections::{BTreeMap, BTreeSet};

use crate::plain::{Plain, Sym, Word};

pub type Names = BTreeSet<String>;
/// `None` is the end of input.
pub type Lookaheads = BTreeSet<Option<String>>;

pub fn fixed_point<T: Clone + PartialEq>(mut value: T, step: impl Fn(&T) -> T) -> T {
    loop {
        let next = step(&value);
        if next == value {
            return value;
        }
        value = next;
    }
}

/// For each nonterminal, each word of up to `max` terminals with its number of trees: 1, or 2 for more.
pub fn tree_counts(grammar: &Plain, max: usize) -> BTreeMap<String, BTreeMap<Word, u8>> {
    let empty: BTreeMap<String, BTreeMap<Word, u8>> =
        grammar.nonterminals().into_iter().map(|name| (name, BTreeMap::new())).collect();
    fixed_point(empty.clone(), |known| {
        let mut next = empty.clone();
        for (head, body) in &grammar.productions {
            let mut partial = BTreeMap::from([(Word::new(), 1u8)]);
            for sym in body {
                let options = match sym {
                    Sym::T(name) => &BTreeMap::from([(vec![name.clone()], 1)]),
                    Sym::N(name) => &known[name],
                };
                let mut longer = BTreeMap::new();
                for (front, front_count) in &partial {
                    for (back, back_count) in options.iter().filter(|(back, _)| front.len() + back.len() <= max) {
                        add(&mut longer, [&front[..], back].concat(), front_count * back_count);
                    }
                }
                partial = longer;
            }
            for (word, count) in partial {
                add(next.get_mut(head).unwrap(), word, count);
            }
        }
        next
    })
}

pub fn add(counts: &mut BTreeMap<Word, u8>, word: Word, count: u8) {
    let total = counts.entry(word).or_insert(0);
    *total = (*total + count).min(2);
}

pub fn language(grammar: &Plain, max: usize) -> BTreeSet<Word> {
    tree_counts(grammar, max).remove(&grammar.start).unwrap().into_keys().collect()
}

fn heads_where(grammar: &Plain, terminals_allowed: bool) -> Names {
    fixed_point(Names::new(), |known| {
        let fits = |sym: &Sym| match sym {
            Sym::T(_) => terminals_allowed,
            Sym::N(name) => known.contains(name),
        };
        grammar.productions.iter().filter(|(_, body)| body.iter().all(fits)).map(|(head, _)| head.clone()).collect()
    })
}

pub fn nullable(grammar: &Plain) -> Names {
    heads_where(grammar, false)
}

pub fn productive(grammar: &Plain) -> Names {
    heads_where(grammar, true)
}

/// The grammar without its useless productions.
pub fn reduced(grammar: &Plain) -> Plain {
    let alive = productive(grammar);
    let mut kept = grammar.clone();
    kept.productions.retain(|(_, body)| body.iter().all(|sym| !matches!(sym, Sym::N(name) if !alive.contains(name))));
    let reached = fixed_point(BTreeSet::from([Sym::N(grammar.start.clone())]), |known| {
        let bodies = kept
            .productions
            .iter()
            .filter(|(head, _)| known.contains(&Sym::N(head.clone())))
            .flat_map(|(_, body)| body);
        bodies.chain(known).cloned().collect()
    });
    kept.productions.retain(|(head, _)| reached.contains(&Sym::N(head.clone())));
    kept
}

pub struct Sets {
    pub nullable: Names,
    pub first: BTreeMap<String, Lookaheads>,
    pub follow: BTreeMap<String, Lookaheads>,
}

impl Sets {
    pub fn new(grammar: &Plain) -> Self {
        let empty: BTreeMap<String, Lookaheads> =
            grammar.nonterminals().into_iter().map(|name| (name, Lookaheads::new())).collect();
        let mut sets = Self { nullable: nullable(grammar), first: empty.clone(), follow: empty };
        sets.follow.get_mut(&grammar.start).unwrap().insert(None);
        loop {
            let before = (sets.first.clone(), sets.follow.clone());
            for (head, body) in &grammar.productions {
                let starters = sets.starters(body, &Lookaheads::new());
                sets.first.get_mut(head).unwrap().extend(starters);
                for (at, sym) in body.iter().enumerate() {
                    if let Sym::N(name) = sym {
                        let followers = sets.starters(&body[at + 1..], &sets.follow[head]);
                        sets.follow.get_mut(name).unwrap().extend(followers);
                    }
                }
            }
            if before == (sets.first.clone(), sets.follow.clone()) {
                return sets;
            }
        }
    }

    /// What can come first in the symbols, with `then` behind them.
    pub fn starters(&self, symbols: &[Sym], then: &Lookaheads) -> Lookaheads {
        match symbols {
            [] => then.clone(),
            [Sym::T(name), ..] => [Some(name.clone())].into(),
            [Sym::N(name), rest @ ..] if self.nullable.contains(name) => &self.first[name] | &self.starters(rest, then),
            [Sym::N(name), ..] => self.first[name].clone(),
        }
    }
}

/// (A, B, left, right) for each A ⇒+ αBβ, where `left` and `right` say whether α and β derive a terminal.
/// On a side that must vanish, they do not.
pub fn embeddings(grammar: &Plain) -> BTreeSet<(String, String, bool, bool)> {
    let sets = Sets::new(grammar);
    let options = |side: &[Sym]| {
        let vanishes = side.iter().all(|sym| matches!(sym, Sym::N(name) if sets.nullable.contains(name)));
        let solid = !vanishes || !sets.starters(side, &Lookaheads::new()).is_empty();
        [(false, vanishes), (true, solid)]
            .into_iter()
            .filter(|option| option.1)
            .map(|option| option.0)
            .collect::<Vec<bool>>()
    };
    let mut steps = BTreeSet::new();
    for (head, body) in &grammar.productions {
        for (at, sym) in body.iter().enumerate() {
            let Sym::N(name) = sym else { continue };
            for left in options(&body[..at]) {
                steps.extend(
                    options(&body[at + 1..]).into_iter().map(|right| (head.clone(), name.clone(), left, right)),
                );
            }
        }
    }
    fixed_point(steps.clone(), |known| {
        let pairs = known
            .iter()
            .flat_map(|outer| steps.iter().filter(move |inner| inner.0 == outer.1).map(move |inner| (outer, inner)));
        pairs
            .map(|(outer, inner)| (outer.0.clone(), inner.1.clone(), outer.2 || inner.2, outer.3 || inner.3))
            .chain(known.clone())
            .collect()
    })
}

pub fn is_left_recursive(grammar: &Plain) -> bool {
    let nullable = nullable(grammar);
    let mut corners: BTreeMap<&String, BTreeSet<&String>> = BTreeMap::new();
    for (head, body) in &grammar.productions {
        for sym in body {
            let Sym::N(name) = sym else { break };
            corners.entry(head).or_default().insert(name);
            if !nullable.contains(name) {
                break;
            }
        }
    }
    corners.iter().any(|(head, direct)| {
        fixed_point(direct.clone(), |known| {
            known.iter().filter_map(|name| corners.get(name)).flatten().chain(known).copied().collect()
        })
        .contains(head)
    })
}
