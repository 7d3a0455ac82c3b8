//! `A - B` as plain rules, where B is regular.
//!
//! Each word has an *effect* on B's minimal automaton: the state that it leads to from each state. There are finitely
//! many effects (the transition monoid), and that of a concatenation follows from those of its parts. So each
//! nonterminal within A gets a copy for each effect that its words have, and the exception keeps the copies of A whose
//! effect does not take the start state to a final one.
//!
//! Effects are found from the leaves up. So each tree of A has exactly one copy, which keeps the ambiguities as they
//! are; an LR parser still knows what to reduce; and A may contain the exception itself.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::expansion::{Growing, too_large};
use crate::automaton::{Automaton, State};
use crate::grammar::{Grammar, Nonterminal, Symbol};
use crate::interning::Sequences;
use crate::syntax::grammar::lower::Operator;
use crate::syntax::{Problem, Span};
use crate::{Budget, Error};

/// An exception that is still only its operand.
struct Pending {
    /// Its helper, and the copies of that which working out others has made.
    heads: Vec<Nonterminal>,
    excepted: Nonterminal,
    span: Span,
    owner: Nonterminal,
}

pub(super) fn work_out(growing: &mut Growing, problems: &mut Vec<Problem>) {
    let mut pending = Vec::new();
    for exception in growing.written.exceptions {
        let (span, owner) = (growing.definition(exception.helper), (growing.written.owner_of)(exception.helper));
        growing.add(exception.helper, vec![exception.operand.into()], span);
        pending.push(Pending { heads: vec![exception.helper], excepted: exception.excepted, span, owner });
    }
    while !pending.is_empty() {
        if let Err(problem) = work_out_one(growing, &mut pending) {
            return problems.push(problem);
        }
    }
}

fn work_out_one(growing: &mut Growing, pending: &mut Vec<Pending>) -> Result<(), Problem> {
    let not_regular = |span: Span| {
        let message = "What is excepted here is not proved regular, so the result may not be context-free. \
            Except something that does not nest.";
        Problem::syntax(span, message)
    };
    let mut grammar = growing.grammar(pending[0].excepted);
    let next = innermost(&grammar, pending, &growing.budget).map_err(|error| too_large(pending[0].span, &error))?;
    let next = next.ok_or_else(|| not_regular(pending[0].span))?;
    let exception = pending.remove(next);

    grammar.set_start(exception.excepted);
    if grammar.regularity().is_none() {
        return Err(not_regular(exception.span));
    }
    let budget = &growing.budget;
    let automaton = grammar.to_automaton(budget);
    let copies =
        automaton.and_then(|automaton| Copies::find(growing, &grammar, &exception, &automaton.minimised(budget)?));
    copies.map_err(|error| too_large(exception.span, &error))?.write(growing, &exception, pending);
    Ok(())
}

/// The exception to work out next. What it excepts must contain none; and the fewer its operand does, the fewer copies.
fn innermost(grammar: &Grammar, pending: &[Pending], budget: &Budget) -> Result<Option<usize>, Error> {
    let graph = grammar.graph_of(grammar.productions());
    let pending_below = |roots: &[Nonterminal]| {
        budget.spend(grammar.size() / 4 + pending.len())?;
        let reached = graph.reachable(roots.iter().map(|root| root.index()));
        Ok::<_, Error>(pending.iter().filter(|other| other.heads.iter().any(|head| reached[head.index()])).count())
    };
    let mut ready = Vec::new();
    for (at, exception) in pending.iter().enumerate() {
        if pending_below(&[exception.excepted])? == 0 {
            match pending_below(&exception.heads)? {
                1 => return Ok(Some(at)),
                count => ready.push((count, at)),
            }
        }
    }
    Ok(ready.into_iter().min().map(|(_, at)| at))
}

/// What has effects. A long production is cut into pairs, each of a symbol and the rest.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Node {
    Symbol(Symbol),
    /// The body of this rule from this place on.
    Rest {
        rule: usize,
        from: usize,
    },
}

/// A production of at most two nodes.
struct Pair {
    head: Node,
    body: Vec<Node>,
    place: Span,
}

/// The productions that the roots reach, cut into pairs.
fn pairs_below(growing: &Growing, grammar: &Grammar, roots: &[Nonterminal]) -> Vec<Pair> {
    let reached = grammar.graph_of(grammar.productions()).reachable(roots.iter().map(|root| root.index()));
    let mut pairs = Vec::new();
    for (number, rule) in growing.rules.iter().enumerate().filter(|(_, rule)| reached[rule.head.index()]) {
        let (mut head, mut from) = (Node::Symbol(rule.head.into()), 0);
        while rule.body.len() - from > 2 {
            let rest = Node::Rest { rule: number, from: from + 1 };
            pairs.push(Pair { head, body: vec![Node::Symbol(rule.body[from]), rest], place: rule.place });
            (head, from) = (rest, from + 1);
        }
        pairs.push(Pair {
            head,
            body: rule.body[from..].iter().copied().map(Node::Symbol).collect(),
            place: rule.place,
        });
    }
    pairs
}

/// A *copy* is a node with one of its effects.
#[derive(Default)]
struct Copies {
    effects: Sequences,
    copies: IndexSet<(Node, usize), FxBuildHasher>,
    /// For each copy, its productions: each a place, and the copies in its body.
    rules: Vec<Vec<(Span, Vec<usize>)>>,
}

impl Copies {
    fn add(&mut self, node: Node, effect: &[u32]) -> usize {
        let (copy, is_new) = self.copies.insert_full((node, self.effects.intern(effect)));
        if is_new {
            self.rules.push(Vec::new());
        }
        copy
    }

    fn effect(&self, copy: usize) -> &[u32] {
        &self.effects.lists[self.copies[copy].1]
    }

    fn find(growing: &Growing, grammar: &Grammar, exception: &Pending, automaton: &Automaton) -> Result<Self, Error> {
        let pairs = pairs_below(growing, grammar, &exception.heads);
        let mut uses: FxHashMap<Node, Vec<(&Pair, usize)>> = FxHashMap::default();
        for pair in &pairs {
            pair.body.iter().enumerate().for_each(|(side, &node)| uses.entry(node).or_default().push((pair, side)));
        }
        let heads: FxHashSet<Node> = exception.heads.iter().map(|&head| Node::Symbol(head.into())).collect();
        // One more state than the automaton has stands for having left it.
        let dead = automaton.states().len() as u32;
        let is_excepted = |effect: &[u32]| {
            let mut ends = automaton.starts().iter().map(|start| effect[start.index()]);
            ends.any(|end| end != dead && automaton.is_final(State(end)))
        };
        let mut found = Self::default();
        let derive = |found: &mut Self, pair: &Pair, body: Vec<usize>| {
            growing.budget.spend(40 + 2 * dead as usize)?;
            let follow = |state: u32| body.iter().fold(state, |state, &part| found.effect(part)[state as usize]);
            let effect: Vec<u32> = (0..=dead).map(follow).collect();
            if !(heads.contains(&pair.head) && is_excepted(&effect)) {
                let copy = found.add(pair.head, &effect);
                found.rules[copy].push((pair.place, body));
            }
            Ok::<_, Error>(())
        };

        // 1. The effects of the terminals and of ε.
        for terminal in grammar.terminals().filter(|&terminal| uses.contains_key(&Node::Symbol(terminal.into()))) {
            growing.budget.spend(dead as usize)?;
            let letter = automaton.letter(grammar.name(terminal));
            let next = |state| Some(automaton.moves_on(state, Some(letter?)).first()?.to.0);
            let effect: Vec<u32> = automaton.states().map(|state| next(state).unwrap_or(dead)).chain([dead]).collect();
            found.add(Node::Symbol(terminal.into()), &effect);
        }
        for pair in pairs.iter().filter(|pair| pair.body.is_empty()) {
            derive(&mut found, pair, Vec::new())?;
        }

        // 2. Each copy in turn meets the earlier copies of its neighbours, so that each body is made once.
        let mut earlier: FxHashMap<Node, Vec<usize>> = FxHashMap::default();
        let mut copy = 0;
        while let Some(&(node, _)) = found.copies.get_index(copy) {
            earlier.entry(node).or_default().push(copy);
            for &(pair, side) in uses.get(&node).into_iter().flatten() {
                let &[left, right] = &pair.body[..] else {
                    derive(&mut found, pair, vec![copy])?;
                    continue;
                };
                for &other in earlier.get(if side == 0 { &right } else { &left }).into_iter().flatten() {
                    if side == 0 {
                        derive(&mut found, pair, vec![copy, other])?;
                    } else if other != copy {
                        derive(&mut found, pair, vec![other, copy])?;
                    }
                }
            }
            copy += 1;
        }
        Ok(found)
    }

    /// Gives the exception's heads the productions of all their copies, and writes the copies that those need.
    fn write(&self, growing: &mut Growing, exception: &Pending, others: &mut [Pending]) {
        let heads: FxHashSet<Nonterminal> = exception.heads.iter().copied().collect();
        growing.rules.retain(|rule| !heads.contains(&rule.head));
        let head_of = |copy: usize| match self.copies[copy].0 {
            Node::Symbol(symbol) => symbol.nonterminal(),
            Node::Rest { .. } => None,
        };
        let own =
            (0..self.copies.len()).filter_map(|copy| Some((copy, head_of(copy).filter(|head| heads.contains(head))?)));
        let mut unwritten: Vec<(usize, Nonterminal)> = own.collect();
        let of_other = |(at, other): (usize, &Pending)| other.heads.iter().map(|&head| (head, at)).collect::<Vec<_>>();
        let other_of: FxHashMap<Nonterminal, usize> = others.iter().enumerate().flat_map(of_other).collect();
        let mut symbols: Vec<Option<Symbol>> = vec![None; self.copies.len()];
        while let Some((copy, head)) = unwritten.pop() {
            for (place, parts) in &self.rules[copy] {
                let mut symbol_of = |&part: &usize| match (self.copies[part].0, symbols[part]) {
                    (Node::Symbol(terminal @ Symbol::Terminal(_)), _) => terminal,
                    (_, Some(known)) => known,
                    (_, None) => {
                        let span = head_of(part).map_or(*place, |original| growing.definition(original));
                        let helper = growing.helper(Operator::Exception, span, exception.owner);
                        // A copy of another exception is still to be worked out too.
                        if let Some(&other) = head_of(part).and_then(|head| other_of.get(&head)) {
                            others[other].heads.push(helper);
                        }
                        unwritten.push((part, helper));
                        *symbols[part].insert(helper.into())
                    }
                };
                let body = parts.iter().map(&mut symbol_of).collect();
                growing.add(head, body, *place);
            }
        }
    }
}
