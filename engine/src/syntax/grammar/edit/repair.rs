//! Writes a [`Repair`] into a file. Where a parser is generated from it, the file must still load and do the same.

use super::fresh;
use crate::error::Misuse;
use crate::grammar::transform::{Draft, lists};
use crate::grammar::{Grammar, LrAction, LrAnalysis, LrConflict, Nonterminal, Production, Repair, Symbol, Terminal};
use crate::syntax::grammar::GrammarFile;
use crate::syntax::grammar::declarations::associativity_of;
use crate::syntax::grammar::parse::percent::PROPERTY_KEYWORDS;
use crate::syntax::grammar::token::Kind;
use crate::syntax::obstacle::Obstacle;
use crate::syntax::{Edit, Span, chars, text};
use crate::{Budget, Refusal};

/// For all the LR tables that check one repair. PostgreSQL's takes about a twentieth of it.
const STEPS: u64 = 200_000_000;

impl GrammarFile {
    /// The edits that apply a repair, in this file's notation.
    pub fn repair(&self, repair: Repair) -> Result<Vec<Edit>, Refusal> {
        self.require_no_exceptions()?;
        let (grammar, budget) = (self.written(), Budget::steps(STEPS));
        let keeps_actions = match repair {
            Repair::ShiftElse(..) | Repair::SeparateEmpty(_) | Repair::ExposeOperators(_) => true,
            // The words of the dropped alternative would come to run the actions of the other two.
            Repair::DropSingle(single) => lists::Pattern::find(grammar, single)
                .is_some_and(|list| list.productions().into_iter().all(|own| !self.has_in(own, Kind::Action))),
            _ => false,
        };
        match self.can_rewrite() {
            Err(Refusal::Actions) if keeps_actions => {}
            other => other?,
        }
        let mut edits = match repair {
            Repair::ShiftElse(short, token) => {
                let token = self.as_written(token.into()).and_then(Symbol::terminal).ok_or(Refusal::Unwritable)?;
                self.declare_shift(short, token, &budget)?
            }
            _ => {
                let draft = grammar.repaired(repair, &|operator| self.can_inline(operator))?;
                [self.write(&draft)?, self.share_properties(&draft)].concat()
            }
        };
        if grammar.declarations.parser.is_generated && (keeps_actions || self.declared.expected.is_some()) {
            let result = self.after(&text::normalise(edits.clone()))?;
            let before = grammar.declared_lr(&budget)?.conflict_counts();
            let after = result.written().declared_lr(&budget)?.conflict_counts();
            if keeps_actions && after[0] + after[1] >= before[0] + before[1] {
                return Err(Obstacle::NoFewerConflicts.into());
            }
            // Bison refuses a file that has fewer conflicts than it expects.
            for (kind, expected) in self.declared.expected.into_iter().flatten().enumerate() {
                if let Some(number) = expected.number
                    && (expected.count == before[kind] || expected.count > after[kind])
                {
                    edits.push(Edit::new(number, after[kind].to_string()));
                }
            }
        }
        Ok(text::normalise(edits))
    }

    fn after(&self, edits: &[Edit]) -> Result<GrammarFile, Refusal> {
        self.read_back(&text::apply(&self.text, edits)).filter(|file| !file.has_errors()).ok_or(Refusal::Unwritable)
    }

    fn slot_of(&self, production: Production) -> Option<usize> {
        self.alternatives.iter().position(|alternative| alternative.production == Some(production))
    }

    fn has_in(&self, production: Production, kind: Kind) -> bool {
        self.slot_of(production).is_some_and(|slot| self.tokens_of(slot, kind).next().is_some())
    }

    /// Where `%type` and its kind name a nonterminal.
    fn properties_of(&self, nonterminal: Nonterminal) -> Vec<Span> {
        let (mut keyword, mut spans) = ("", Vec::new());
        for token in &self.tokens {
            let written = &self.text[token.span()];
            match token.kind {
                Kind::Keyword => keyword = &written[1..],
                Kind::Argument
                    if PROPERTY_KEYWORDS.contains(&keyword) && written == self.written().name(nonterminal) =>
                {
                    spans.push(token.span());
                }
                _ => {}
            }
        }
        spans
    }

    /// The edits that give each new nonterminal the type, destructor and printer of the one that it is a part of.
    fn share_properties(&self, draft: &Draft) -> Vec<Edit> {
        let mut names: Vec<_> = fresh::name_all(self, draft).into_iter().collect();
        names.sort_unstable();
        let mut edits = Vec::new();
        for (head, (name, _)) in names {
            let places = draft.fresh_info(head).map_or(Vec::new(), |fresh| self.properties_of(fresh.owner));
            edits.extend(places.into_iter().map(|span| Edit::new(Span::at(span.end), format!(" {name}"))));
        }
        edits
    }

    /// Whether no action and no declaration would notice if the nonterminal's alternatives took its place.
    fn can_inline(&self, inlined: Nonterminal) -> bool {
        let grammar = self.written();
        let is_referred_to = |slot: usize| {
            let members = self.members(slot);
            let mut meant = self.references(slot).into_iter().filter_map(|reference| members.get(reference.member));
            meant.any(|member| self.symbols[member.token] == Some(inlined.into()))
        };
        self.properties_of(inlined).is_empty()
            && grammar.rule(inlined).iter().all(|&own| !self.has_in(own, Kind::Action) && !self.has_in(own, Kind::Prec))
            && !grammar.productions_using(inlined).filter_map(|user| self.slot_of(user)).any(is_referred_to)
    }

    /// The edits that declare what the parser does anyway: it shifts `token` rather than reduce `short`.
    fn declare_shift(&self, short: Production, token: Terminal, budget: &Budget) -> Result<Vec<Edit>, Refusal> {
        let grammar = self.written();
        let (table, slot) = (grammar.lr(budget)?, self.slot_of(short).ok_or(Misuse::PatternMissing)?);
        let mut undeclared = continuations(grammar, &table.conflicts(budget)?, short, token);
        undeclared.retain(|terminal| !grammar.declarations.terminals.contains_key(terminal));
        let undeclared: Vec<_> = undeclared.into_iter().map(|terminal| self.written_spelling(terminal)).collect();
        let line = |names: &str| format!("%precedence {names}{}", text::newline_of(&self.text));
        let continuations_line = if undeclared.is_empty() { String::new() } else { line(&undeclared.join(" ")) };

        let is_end = |kind: Kind, written: &str| kind == Kind::Head || kind == Kind::Skipped && written == "%%";
        let is_level = |kind: Kind, written: &str| kind == Kind::Keyword && associativity_of(&written[1..]).is_some();
        let first = |test: &dyn Fn(Kind, &str) -> bool| {
            let found = self.tokens.iter().find(|token| test(token.kind, &self.text[token.span()]));
            Span::at(found.map_or(0, |token| token.span().start))
        };
        let (top, bottom) = (first(&|kind, written| is_level(kind, written) || is_end(kind, written)), first(&is_end));

        // Either the production goes below every level, or it keeps its own and the tokens go above them all.
        let name = self.name_for_absence_of(token);
        let mut lowest = self.prec_edits(slot, &name);
        lowest.push(Edit::new(top, line(&name) + &continuations_line));
        let mut highest = self.without_expectations(slot);
        highest.push(Edit::new(bottom, continuations_line));
        for edits in [lowest, highest].map(text::normalise) {
            let result = self.after(&edits)?;
            let new_table = result.written().lr(budget)?;
            if new_table.conflict_counts() != table.conflict_counts() && acts_alike(table, new_table) {
                return Ok(edits);
            }
        }
        Err(Obstacle::ParserWouldChange.into())
    }

    /// `NO_ELSE`
    fn name_for_absence_of(&self, token: Terminal) -> String {
        let word = self.written().name(token);
        let word = if !word.is_empty() && chars::plain_length(word) == word.len() { word } else { "ELSE" };
        // It becomes a constant in the parser's code, so the code must not have the name either.
        let mut name = format!("NO_{}", word.to_ascii_uppercase());
        while self.text.contains(&name) {
            name.push('_');
        }
        name
    }
}

/// The token, and those such as `elsif` that could go on from the production as it does.
fn continuations(grammar: &Grammar, conflicts: &[LrConflict], short: Production, token: Terminal) -> Vec<Terminal> {
    let shifted = |conflict: &LrConflict| grammar.body(conflict.rival.production).get(conflict.rival.dot).copied();
    let place = |conflict: &LrConflict| (grammar.head(conflict.rival.production), conflict.rival.dot);
    let own = || conflicts.iter().filter(|conflict| conflict.shift_reduce && conflict.reducing.production == short);
    let places: Vec<_> = own().filter(|conflict| shifted(conflict) == Some(token.into())).map(place).collect();
    let alike =
        own().filter(|conflict| places.contains(&place(conflict)) || conflict.rival.dot == grammar.body(short).len());
    let mut tokens: Vec<Terminal> = alike.filter_map(shifted).filter_map(Symbol::terminal).collect();
    tokens.sort_unstable();
    tokens.dedup();
    tokens
}

/// Whether two tables of one automaton give the same parser. In a conflict, that takes the first action of the row.
fn acts_alike(old: &LrAnalysis, new: &LrAnalysis) -> bool {
    let taken = |table: &LrAnalysis, state: usize| {
        let mut row: Vec<(_, LrAction)> = table.actions_of(state);
        row.dedup_by_key(|&mut (lookahead, _)| lookahead);
        row
    };
    old.states() == new.states() && (0..old.states()).all(|state| taken(old, state) == taken(new, state))
}
