//! Denny and Malloy's IELR(1) automaton (2010), which acts as the canonical one does and is about as small as LALR(1).
//!
//! An *inadequacy* is a state and a lookahead on which LALR(1) has several actions, before precedence. Each of those is
//! a *contribution*, and the one that the parser would take is *dominant*. An *annotation* on an earlier state says on
//! which of its kernel's lookaheads each contribution depends. States of one core, *isocores*, are kept apart only where
//! an annotation gives them different dominant contributions.

use rustc_hash::FxHashSet;

use super::LrAnalysis;
use super::lr0::{Lr0, State};
use super::split::{Flow, assemble};
use crate::grammar::lookahead::from_slot;
use crate::grammar::precedence::Winner;
use crate::grammar::{Production, bits};
use crate::{Budget, Exhausted};

struct Inadequacy {
    lookahead: usize,
    shifts: bool,
    /// In the grammar's order, each with what precedence says of it and the shift.
    reductions: Vec<(Production, Option<Winner>)>,
}

#[derive(Clone, Copy, PartialEq)]
enum Dominant {
    Shift,
    Reduce(Production),
    Error,
}

impl Inadequacy {
    /// The action that is taken when only some reductions contribute, chosen by their places in the list.
    fn dominant(&self, contributes: impl Fn(usize) -> bool) -> Option<Dominant> {
        let mut earliest = None;
        for (at, &(production, winner)) in self.reductions.iter().enumerate() {
            if !contributes(at) || winner == Some(Winner::Shift) {
                continue;
            }
            let reduce = *earliest.get_or_insert(Dominant::Reduce(production));
            match winner {
                Some(Winner::Neither) => return Some(Dominant::Error),
                Some(_) => return Some(reduce),
                None => {}
            }
        }
        if self.shifts { Some(Dominant::Shift) } else { earliest }
    }
}

#[derive(Clone, PartialEq, Eq, Hash)]
enum Contribution {
    Always,
    /// When the kernel item at one of these places has the lookahead.
    Through(Vec<usize>),
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Annotation {
    inadequacy: usize,
    /// One for each of its reductions.
    contributions: Vec<Contribution>,
}

/// One state of the automaton that is being built.
struct Isocore {
    core: State,
    /// Those that annotations ask about, once a transition has led here.
    lookaheads: Option<Vec<u64>>,
    targets: Vec<State>,
}

struct Construction<'a> {
    lalr: &'a LrAnalysis,
    budget: &'a Budget,
    flow: Flow<'a>,
    inadequacies: Vec<Inadequacy>,
    /// For each core.
    annotations: Vec<FxHashSet<Annotation>>,
    isocores: Vec<Vec<State>>,
    states: Vec<Isocore>,
}

pub(super) fn automaton(lalr: &LrAnalysis, budget: &Budget) -> Result<Lr0, Exhausted> {
    let (lr0, flow) = (&lalr.lr0, Flow::new(lalr)?);
    let cores = 0..lr0.states() as State;
    let unsplit = |core: State| Isocore {
        core,
        lookaheads: ((core as usize) < lr0.items.initials().len()).then(|| flow.no_lookaheads(core)),
        targets: lr0.transitions[core as usize].iter().map(|&(_, to)| to).collect(),
    };
    let states = cores.clone().map(unsplit).collect();
    let (annotations, isocores) = (vec![FxHashSet::default(); lr0.states()], cores.map(|core| vec![core]).collect());
    let mut construction = Construction { lalr, budget, flow, inadequacies: Vec::new(), annotations, isocores, states };
    construction.annotate()?;
    construction.split()?;
    Ok(assemble(lr0, construction.states.iter().map(|state| (state.core, &state.targets[..]))))
}

impl Construction<'_> {
    fn annotate(&mut self) -> Result<(), Exhausted> {
        let (lalr, lr0) = (self.lalr, &self.lalr.lr0);
        // 1. Annotate each state that has an inadequacy.
        let mut pending = Vec::new();
        for core in (0..lr0.states()).filter(|&core| lalr.unresolved.conflicts_in(lr0, core) != [0, 0]) {
            self.budget.spend(lr0.items.terminals * lr0.reductions[core].len())?;
            for inadequacy in (0..lr0.items.terminals).filter_map(|lookahead| inadequacy_at(lalr, core, lookahead)) {
                let mut contributions = Vec::new();
                for &(production, _) in &inadequacy.reductions {
                    let finished = [lalr.finished_item(production)];
                    contributions.push(self.contribution(core as State, finished, inadequacy.lookahead)?);
                }
                pending.push((core as State, Annotation { inadequacy: self.inadequacies.len(), contributions }));
                self.inadequacies.push(inadequacy);
            }
        }
        // 2. Carry each annotation back to the predecessors, for as long as lookaheads can change its outcome.
        while let Some((core, annotation)) = pending.pop() {
            if self.is_split_stable(&annotation) || !self.annotations[core as usize].insert(annotation.clone()) {
                continue;
            }
            let (kernel, lookahead) = (&lr0.kernels[core as usize], self.inadequacies[annotation.inadequacy].lookahead);
            self.flow.store(8 * annotation.contributions.len() + 8, self.budget)?;
            for &before in &lalr.predecessors()[core as usize] {
                let mut earlier = annotation.clone();
                for contribution in &mut earlier.contributions {
                    if let Contribution::Through(places) = contribution {
                        *contribution =
                            self.contribution(before, places.iter().map(|&at| kernel[at] - 1), lookahead)?;
                    }
                }
                pending.push((before, earlier));
            }
        }
        Ok(())
    }

    /// When one of these items of the core has the lookahead.
    fn contribution(
        &mut self,
        core: State,
        items: impl IntoIterator<Item = u32>,
        lookahead: usize,
    ) -> Result<Contribution, Exhausted> {
        let mut places = Vec::new();
        for item in items {
            let source = self.flow.source(core, item, self.budget)?;
            if bits::contains(&source.always, lookahead) {
                return Ok(Contribution::Always);
            }
            places.extend(source.kernel_items);
        }
        places.sort_unstable();
        places.dedup();
        Ok(Contribution::Through(places))
    }

    /// Whether the same contribution dominates, whichever of the possible ones are made.
    fn is_split_stable(&self, Annotation { inadequacy, contributions }: &Annotation) -> bool {
        let with = |extra: Option<usize>| {
            self.inadequacies[*inadequacy].dominant(|at| Some(at) == extra || contributions[at] == Contribution::Always)
        };
        let possible = (0..contributions.len()).filter(|&at| contributions[at] != Contribution::Through(Vec::new()));
        possible.map(Some).all(|extra| with(extra) == with(None))
    }

    /// 3. Sends lookaheads forward, breadth first. A state that gains some after its turn passes those on at once.
    fn split(&mut self) -> Result<(), Exhausted> {
        let mut turn = 0;
        while turn < self.states.len() {
            let edges = |state: usize, states: &[Isocore]| {
                (0..states[state].targets.len()).rev().map(move |edge| (state, edge))
            };
            let mut pending: Vec<(usize, usize)> = edges(turn, &self.states).collect();
            while let Some((from, edge)) = pending.pop() {
                if let Some(grown) = self.follow(from, edge)?.filter(|&grown| grown <= turn) {
                    pending.extend(edges(grown, &self.states));
                }
            }
            turn += 1;
        }
        Ok(())
    }

    /// Leads a transition to the first isocore that is compatible, or to a new one. Returns it if it gained lookaheads.
    fn follow(&mut self, from: usize, edge: usize) -> Result<Option<usize>, Exhausted> {
        let current = self.states[from].targets[edge];
        let core = self.states[current as usize].core;
        let incoming = self.asked_about(from, core)?;
        let isocores = &self.isocores[core as usize];
        self.budget.spend(1 + isocores.len() * self.annotations[core as usize].len())?;
        let is_compatible = |&state: &State| {
            let known = self.states[state as usize].lookaheads.as_ref();
            known.is_none_or(|known| self.are_compatible(core, known, &incoming))
        };
        let place = isocores.iter().position(|&state| state == current).unwrap_or(0);
        let found = isocores[place..].iter().chain(&isocores[..place]).copied().find(is_compatible);
        let target = found.unwrap_or(self.states.len() as State);
        if found.is_none() {
            let targets = self.states[current as usize].targets.clone();
            self.flow.store(incoming.len() + targets.len() + 8, self.budget)?;
            self.states.push(Isocore { core, lookaheads: None, targets });
            let before_current = if place == 0 { self.isocores[core as usize].len() } else { place };
            self.isocores[core as usize].insert(before_current, target);
        }
        self.states[from].targets[edge] = target;
        let known = self.states[target as usize].lookaheads.get_or_insert_with(|| vec![0; incoming.len()]);
        Ok(bits::merge(known, &incoming).then_some(target as usize))
    }

    /// Of the lookaheads with which a state enters a core, those on which some annotation depends.
    fn asked_about(&mut self, from: usize, core: State) -> Result<Vec<u64>, Exhausted> {
        let (mut asked, annotations) = (self.flow.no_lookaheads(core), &self.annotations[core as usize]);
        let Isocore { core: own, lookaheads: Some(lookaheads), .. } = &self.states[from] else { return Ok(asked) };
        if annotations.is_empty() {
            return Ok(asked);
        }
        let all = self.flow.passed_on(*own, lookaheads, core, self.budget)?;
        for annotation in annotations {
            for contribution in &annotation.contributions {
                let Contribution::Through(places) = contribution else { continue };
                for bit in places.iter().map(|&at| self.bit(annotation, at)) {
                    bits::set(&mut asked, bit, bits::contains(&all, bit));
                }
            }
        }
        Ok(asked)
    }

    /// Where a state's lookaheads say whether the kernel item at this place has that of the annotation.
    fn bit(&self, annotation: &Annotation, place: usize) -> usize {
        64 * self.flow.width * place + self.inadequacies[annotation.inadequacy].lookahead
    }

    fn are_compatible(&self, core: State, known: &[u64], incoming: &[u64]) -> bool {
        self.annotations[core as usize].iter().all(|annotation| {
            let [known, incoming] = [known, incoming].map(|lookaheads| {
                self.inadequacies[annotation.inadequacy].dominant(|at| match &annotation.contributions[at] {
                    Contribution::Always => true,
                    Contribution::Through(places) => {
                        places.iter().any(|&place| bits::contains(lookaheads, self.bit(annotation, place)))
                    }
                })
            });
            known.is_none() || incoming.is_none() || known == incoming
        })
    }
}

fn inadequacy_at(lalr: &LrAnalysis, core: usize, lookahead: usize) -> Option<Inadequacy> {
    let (grammar, actions) = (&lalr.grammar, &lalr.unresolved);
    let shifts = bits::contains(actions.shifts.row(core), lookahead);
    let rival = if shifts { grammar.lookahead_precedence(from_slot(lookahead)) } else { None };
    // A tie under `%precedence` stays a conflict, but Bison splits states as if the reduction had won it.
    let winner = |production| Some(grammar.precedence_of(production)?.against(rival?).unwrap_or(Winner::Reduce));
    let reductions: Vec<_> = (lalr.lr0.reductions_of(core as State))
        .filter(|&(reduction, _)| bits::contains(actions.lookaheads.row(reduction), lookahead))
        .map(|(_, production)| (production, winner(production)))
        .collect();
    (usize::from(shifts) + reductions.len() > 1).then_some(Inadequacy { lookahead, shifts, reductions })
}
