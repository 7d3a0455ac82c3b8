//! Checks each lemma's step, and that the induction is well founded.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::runs::Bounds;
use super::{Factor, Form, Lemma, Pair, Proof, Rejection, Step, form_of, replaced, require};
use crate::Budget;
use crate::grammar::{Grammar, Nonterminal, Symbol};

struct Checker<'a> {
    pair: &'a Pair,
    proof: &'a Proof,
    budget: &'a Budget,
    bounds: Bounds<'a>,
    productions: FxHashSet<(Nonterminal, Form)>,
    productive: Vec<bool>,
    nullable: Vec<bool>,
}

impl Proof {
    /// Accepts it only if it shows that each word of its source is a word of the pair's other grammar.
    pub fn check(&self, pair: &Pair, budget: &Budget) -> Result<(), Rejection> {
        let grammar = &pair.grammar;
        budget.spend(4 * grammar.size())?;
        self.check_numbers(pair, budget)?;
        let [source, target] = [self.source, self.source.other()].map(|side| Factor::Nonterminal(pair.start(side)));
        require(self.lemmas.first().is_some_and(|claim| claim.left == [source] && claim.right == [[target]]))?;
        let checker = Checker {
            pair,
            proof: self,
            budget,
            bounds: Bounds::checked(grammar, self, budget)?,
            productions: grammar.productions().map(|one| (grammar.head(one), form_of(grammar.body(one)))).collect(),
            productive: deriving(grammar, true),
            nullable: deriving(grammar, false),
        };
        self.lemmas.iter().try_for_each(|lemma| checker.check(lemma))
    }

    /// Every number refers to something, and no right form has a nonterminal of the source.
    fn check_numbers(&self, pair: &Pair, budget: &Budget) -> Result<(), Rejection> {
        let exists = |factor: &Factor| match *factor {
            Factor::Terminal(_) => true,
            Factor::Nonterminal(_) => pair.owns(self.source, *factor) || pair.owns(self.source.other(), *factor),
            Factor::Regular(number) => (number as usize) < self.automata.len(),
        };
        for automaton in &self.automata {
            let states = automaton.accepting.len();
            require(states > 0 && automaton.moves.len() == states)?;
            require(automaton.moves.iter().flatten().all(|&(_, to)| (to as usize) < states))?;
        }
        for &(head, number) in self.rounds.iter().flat_map(|round| &round.bounds) {
            require(exists(&Factor::Nonterminal(head)) && exists(&Factor::Regular(number)))?;
        }
        for lemma in &self.lemmas {
            budget.spend(4 + lemma.left.len() + lemma.right.iter().map(Vec::len).sum::<usize>())?;
            require(lemma.left.iter().all(exists))?;
            require(lemma.right.iter().flatten().all(|factor| exists(factor) && !pair.owns(self.source, *factor)))?;
            require(lemma.step.premises().iter().all(|&premise| premise < self.lemmas.len()))?;
        }
        Ok(())
    }
}

/// For each nonterminal, whether it derives some word; or, without terminals, whether it derives ε.
fn deriving(grammar: &Grammar, with_terminals: bool) -> Vec<bool> {
    let mut found = vec![false; grammar.nonterminals().len()];
    let mut users = vec![Vec::new(); found.len()];
    let (mut missing, mut pending) = (Vec::new(), Vec::new());
    for production in grammar.productions() {
        let body = grammar.body(production);
        body.iter().filter_map(|symbol| symbol.nonterminal()).for_each(|used| users[used.index()].push(production));
        missing.push(body.iter().filter(|symbol| !with_terminals || symbol.nonterminal().is_some()).count());
        if missing[production.index()] == 0 {
            pending.push(grammar.head(production));
        }
    }
    while let Some(head) = pending.pop() {
        if std::mem::replace(&mut found[head.index()], true) {
            continue;
        }
        for &user in &users[head.index()] {
            missing[user.index()] -= 1;
            if missing[user.index()] == 0 {
                pending.push(grammar.head(user));
            }
        }
    }
    found
}

impl Checker<'_> {
    fn check(&self, lemma: &Lemma) -> Result<(), Rejection> {
        match &lemma.step {
            Step::Same => require(lemma.right.contains(&lemma.left)),
            Step::Empty => require(lemma.left.is_empty() && lemma.right.iter().any(|form| self.is_nullable(form))),
            Step::Regular => self.bounds.check_within(&lemma.left, &lemma.right),
            Step::Parts(parts) => self.check_parts(lemma, parts),
            Step::Cases { at, cases } => self.check_cases(lemma, *at, cases),
            Step::Cut { part, by, cases } => self.check_cut(lemma, part, &self.proof.lemmas[*by], cases),
        }
    }

    fn check_parts(&self, lemma: &Lemma, parts: &[usize]) -> Result<(), Rejection> {
        let mut rows = vec![Form::new()];
        let mut done = 0;
        for part in parts.iter().map(|&part| &self.proof.lemmas[part]) {
            self.check_about_part(lemma, &(done..done + part.left.len()), part)?;
            done += part.left.len();
            let mut longer = Vec::new();
            for mut row in rows {
                for (at, form) in part.right.iter().enumerate() {
                    let is_last = at + 1 == part.right.len();
                    self.budget.spend(2 + form.len() + if is_last { 0 } else { row.len() })?;
                    let mut row = if is_last { std::mem::take(&mut row) } else { row.clone() };
                    row.extend(form);
                    longer.push(row);
                }
            }
            rows = longer;
        }
        require(done == lemma.left.len())?;
        for row in rows {
            self.budget.spend(lemma.right.iter().map(|form| (1 + form.len()) * (1 + row.len() / 8)).sum())?;
            require(lemma.right.iter().any(|form| *form == row || self.derives_in_one_step(form, &row)))?;
        }
        Ok(())
    }

    fn check_cases(&self, lemma: &Lemma, at: usize, cases: &[usize]) -> Result<(), Rejection> {
        let Some(&Factor::Nonterminal(head)) = lemma.left.get(at) else { return Err(Rejection::Flawed) };
        let grammar = &self.pair.grammar;
        let has_word = |symbol: &Symbol| symbol.nonterminal().is_none_or(|one| self.productive[one.index()]);
        let bodies = grammar.rule(head).iter().map(|&production| grammar.body(production));
        let bodies: Vec<Form> = bodies.filter(|body| body.iter().all(has_word)).map(form_of).collect();
        self.budget.spend(grammar.rule(head).len())?;
        self.check_replacements(lemma, &(at..at + 1), &bodies, cases)?;
        // One tree loses its root: measure 2 falls for the source, and measure 4 for the target.
        let is_of_source = self.pair.owns(self.proof.source, Factor::Nonterminal(head));
        require(is_of_source || cases.iter().all(|&case| self.proof.lemmas[case].rank.outer <= lemma.rank.outer))
    }

    fn check_cut(&self, lemma: &Lemma, part: &Range<usize>, by: &Lemma, cases: &[usize]) -> Result<(), Rejection> {
        self.check_about_part(lemma, part, by)?;
        self.check_replacements(lemma, part, &by.right, cases)?;
        for (form, &case) in by.right.iter().zip(cases) {
            // A nonterminal that is brought in has a tree of any size, so measure 3 must fall.
            let brings_trees = form.iter().any(|factor| matches!(factor, Factor::Nonterminal(_)));
            let rank = self.proof.lemmas[case].rank;
            require(if brings_trees { rank.outer < lemma.rank.outer } else { rank < lemma.rank })?;
        }
        Ok(())
    }

    /// The premise is about that part of the lemma's left form, and has a shorter word or a lower rank.
    fn check_about_part(&self, lemma: &Lemma, part: &Range<usize>, premise: &Lemma) -> Result<(), Rejection> {
        self.budget.spend(1 + premise.left.len() / 4)?;
        require(lemma.left.get(part.clone()) == Some(&premise.left))?;
        let is_shorter = !self.is_nullable(&lemma.left[..part.start]) || !self.is_nullable(&lemma.left[part.end..]);
        require(is_shorter || premise.rank < lemma.rank)
    }

    /// The cases are the lemma with each of the forms in place of the part.
    fn check_replacements(
        &self,
        lemma: &Lemma,
        part: &Range<usize>,
        forms: &[Form],
        cases: &[usize],
    ) -> Result<(), Rejection> {
        require(forms.len() == cases.len())?;
        for (form, case) in forms.iter().zip(cases.iter().map(|&case| &self.proof.lemmas[case])) {
            self.budget.spend(2 + case.left.len() + case.right.len())?;
            require(case.left == replaced(&lemma.left, part.clone(), form) && case.right == lemma.right)?;
        }
        Ok(())
    }

    fn derives_in_one_step(&self, form: &[Factor], derived: &[Factor]) -> bool {
        form.iter().enumerate().any(|(at, factor)| {
            let body = derived.strip_prefix(&form[..at]).and_then(|rest| rest.strip_suffix(&form[at + 1..]));
            let (Factor::Nonterminal(head), Some(body)) = (factor, body) else { return false };
            self.productions.contains(&(*head, body.to_vec()))
        })
    }

    fn is_nullable(&self, form: &[Factor]) -> bool {
        form.iter().all(|factor| match *factor {
            Factor::Terminal(_) => false,
            Factor::Nonterminal(head) => self.nullable[head.index()],
            Factor::Regular(number) => self.proof.automata[number as usize].accepting[0],
        })
    }
}
