//! Writes a draft into the file that it came from, touching only the alternatives that change.
//!
//! Each written alternative is a slot. It stays, is replaced by those that came from it, or goes with its bar.

use rustc_hash::{FxHashMap, FxHashSet};

use super::fresh;
use super::layout::{Layout, trim_line_ends};
use crate::grammar::transform::{Alternative, Draft, Role};
use crate::grammar::{Nonterminal, Symbol};
use crate::syntax::grammar::GrammarFile;
use crate::syntax::grammar::token::Kind;
use crate::syntax::grammar::tree::Rule;
use crate::syntax::{Edit, Span, text};

pub(super) struct Writer<'a> {
    pub file: &'a GrammarFile,
    pub draft: &'a Draft<'a>,
    layout: Layout,
    /// The name and spelling of each nonterminal that the file does not write yet.
    pub names: FxHashMap<Nonterminal, (String, String)>,
    /// For each slot, its new alternatives; nothing if its head is unchanged.
    slots: Vec<Option<Vec<&'a Alternative>>>,
    /// For each production, the slot in which it is first written.
    slot_of: Vec<Option<usize>>,
    /// The slots whose EBNF expressions must become rules.
    expanded: Vec<bool>,
    /// What goes between two symbols.
    pub joiner: &'static str,
    /// In a compact file, every proper beginning of a longer name.
    beginnings: FxHashSet<String>,
}

struct NewRule {
    /// The number of the rule under which it goes.
    below: usize,
    is_wrapper: bool,
    text: String,
}

impl<'a> Writer<'a> {
    pub fn new(file: &'a GrammarFile, draft: &'a Draft<'a>) -> Self {
        let notation = &file.notation;
        let mut writer = Self {
            file,
            draft,
            layout: Layout::of(file),
            names: fresh::name_all(file, draft),
            slots: vec![None; file.alternatives.len()],
            slot_of: vec![None; file.written().productions().len()],
            expanded: Vec::new(),
            joiner: if notation.compact {
                ""
            } else if notation.commas {
                ", "
            } else {
                " "
            },
            beginnings: FxHashSet::default(),
        };
        writer.fill_slots();
        writer.expand_expressions();
        if notation.compact {
            let old = file.written().nonterminals().map(|head| file.written().name(head));
            let names = old
                .chain(file.reserved.iter().map(String::as_str))
                .chain(writer.names.values().map(|(name, _)| &**name));
            writer.beginnings = names
                .flat_map(|name| name.char_indices().skip(1).map(|(at, c)| name[..at + c.len_utf8()].into()))
                .collect();
        }
        writer
    }

    fn is_as_written(&self, head: Nonterminal, alternative: &Alternative) -> bool {
        let grammar = self.file.written();
        alternative
            .origin
            .is_some_and(|origin| grammar.head(origin) == head && grammar.body(origin) == alternative.body)
            && self.draft.prec_of(alternative).is_none()
    }

    pub fn is_changed(&self, head: Nonterminal) -> bool {
        let rule = self.draft.rule(head);
        rule.len() != self.file.written().rule(head).len() || !rule.iter().all(|new| self.is_as_written(head, new))
    }

    fn fill_slots(&mut self) {
        let (file, grammar) = (self.file, self.file.written());
        for (slot, alternative) in file.alternatives.iter().enumerate().rev() {
            if let Some(production) = alternative.production {
                self.slot_of[production.index()] = Some(slot);
            }
        }
        let written = grammar.nonterminals().filter(|&head| file.expression(head).is_none());
        let changed: Vec<bool> = written.clone().map(|head| self.is_changed(head)).collect();
        for (slot, alternative) in self.slots.iter_mut().zip(&file.alternatives) {
            if alternative.production.is_some_and(|production| changed[grammar.head(production).index()]) {
                *slot = Some(Vec::new());
            }
        }
        for head in written.filter(|head| changed[head.index()]) {
            let mut slot = grammar.rule(head).first().and_then(|first| self.slot_of[first.index()]);
            for alternative in self.draft.rule(head) {
                slot = alternative
                    .origin
                    .filter(|&origin| grammar.head(origin) == head)
                    .map_or(slot, |origin| self.slot_of[origin.index()]);
                if let Some(slot) = slot {
                    self.slots[slot].get_or_insert_default().push(alternative);
                }
            }
        }
    }

    /// An expression stays as it is written unless its helper changes, or new text has to mention that helper.
    fn expand_expressions(&mut self) {
        let (file, draft, grammar) = (self.file, self.draft, self.file.written());
        let helpers = || grammar.nonterminals().filter_map(|helper| Some((helper, file.expression(helper)?)));
        let mut pending: Vec<usize> =
            helpers().filter(|&(helper, _)| self.is_changed(helper)).map(|(_, found)| found.alternative).collect();
        let mentioned = |alternative: &'a Alternative| {
            alternative.body.iter().filter_map(move |symbol| Some(file.expression(symbol.nonterminal()?)?.alternative))
        };
        for (slot, production) in
            self.slots.iter().zip(&file.alternatives).filter_map(|(slot, old)| Some((slot.as_ref()?, old.production?)))
        {
            pending.extend(
                slot.iter()
                    .filter(|new| !self.is_as_written(grammar.head(production), new))
                    .flat_map(|new| mentioned(new)),
            );
        }
        pending.extend(self.names.keys().flat_map(|&head| draft.rule(head)).flat_map(mentioned));
        // The helper of a rule that nothing reaches outlives the text of its expression.
        let is_rewritten = |slot: usize| {
            let stays = |new: &&Alternative| {
                file.alternatives[slot].production.is_some_and(|old| self.is_as_written(grammar.head(old), new))
            };
            self.slots[slot].as_ref().is_some_and(|new| !new.iter().any(stays))
        };
        pending.extend(helpers().map(|(_, found)| found.alternative).filter(|&slot| is_rewritten(slot)));
        if draft.expands_ebnf {
            pending.extend(helpers().map(|(_, found)| found.alternative));
        }
        let by_slot =
            crate::graph::Lists::group(self.slots.len(), helpers().map(|(helper, found)| (found.alternative, helper)));
        let mut done = vec![false; self.slots.len()];
        while let Some(slot) = pending.pop() {
            if std::mem::replace(&mut done[slot], true) {
                continue;
            }
            for &helper in by_slot[slot].iter().filter(|&&helper| !draft.rule(helper).is_empty()) {
                let (name, owner) = (grammar.name(helper), file.owner_of(helper));
                self.names.insert(helper, (name.into(), fresh::spell_like(file, owner, name)));
                pending.extend(draft.rule(helper).iter().flat_map(mentioned));
            }
        }
        self.expanded = done;
    }

    pub fn spell(&self, symbol: Symbol) -> std::borrow::Cow<'_, str> {
        if let Some(new) =
            symbol.terminal().filter(|terminal| terminal.index() >= self.file.written().terminals().len())
        {
            return fresh::spell_terminal(self.file, self.draft.terminal_name(new)).into();
        }
        let new = symbol.nonterminal().and_then(|nonterminal| self.names.get(&nonterminal));
        new.map_or_else(|| self.file.written_spelling(symbol), |(_, spelling)| spelling.into())
    }

    fn print(&self, body: &[Symbol]) -> String {
        let mut printed = if body.is_empty() { self.layout.epsilon.clone() } else { String::new() };
        let mut last_start = 0;
        for (at, &symbol) in body.iter().enumerate() {
            let spelling = self.spell(symbol);
            // `S` and `1` must not fuse into a name `S1`.
            let fuses = |initial: char| self.beginnings.contains(&format!("{}{initial}", &printed[last_start..]));
            if at > 0 {
                printed += if !self.beginnings.is_empty() && spelling.chars().next().is_some_and(fuses) {
                    " "
                } else {
                    self.joiner
                };
            }
            last_start = printed.len();
            printed += &spelling;
        }
        printed
    }

    /// An alternative of a draft that keeps actions, as the text of its origin with other symbols put in.
    fn print_with_actions(&self, head: Nonterminal, alternative: &Alternative) -> String {
        let (file, grammar) = (self.file, self.file.written());
        let prec = self.draft.prec_of(alternative).map(|token| self.spell(token.into()));
        let written = alternative.origin.and_then(|origin| Some((origin, self.slot_of[origin.index()]?)));
        let is_link = alternative.unit().is_some_and(|only| self.draft.fresh_info(only).is_some());
        match (written, prec) {
            (Some((origin, slot)), prec) if !self.expanded[slot] && !is_link => {
                let old = std::iter::once(grammar.head(origin).into()).chain(grammar.body(origin).iter().copied());
                let new = std::iter::once(head.into()).chain(alternative.body.iter().copied());
                let respelled = |(old, new): (Symbol, Symbol)| (old != new).then(|| self.spell(new).into_owned());
                file.transplanted(slot, &old.zip(new).map(respelled).collect::<Vec<_>>(), prec.as_deref())
            }
            (_, Some(token)) => format!("{} %prec {token}", self.print(&alternative.body)),
            (_, None) => self.print(&alternative.body),
        }
    }

    /// The texts of a slot's alternatives, unless it stays as it is.
    fn slot_texts(&self, slot: usize) -> Option<Vec<String>> {
        let (file, old) = (self.file, &self.file.alternatives[slot]);
        let head = file.written().head(old.production?);
        let Some(new) = &self.slots[slot] else {
            let body = file.written().body(old.production?);
            return self.expanded[slot].then(|| vec![self.print(body)]);
        };
        let stays = |alternative: &Alternative| !self.expanded[slot] && self.is_as_written(head, alternative);
        if matches!(new[..], [only] if stays(only)) {
            return None;
        }
        let prec =
            old.tokens.clone().find(|&at| file.tokens[at].kind == Kind::Prec).map(|at| &file.text[file.span(at)]);
        let text = |alternative: &&Alternative| match prec {
            _ if stays(alternative) => file.without_comments(slot),
            _ if self.draft.keeps_actions => self.print_with_actions(head, alternative),
            Some(prec) if alternative.origin == old.production => format!("{} {prec}", self.print(&alternative.body)),
            _ => self.print(&alternative.body),
        };
        Some(new.iter().map(text).collect())
    }

    pub fn edits(&self) -> Vec<Edit> {
        let file = self.file;
        let mut texts: Vec<Option<Vec<String>>> = (0..self.slots.len()).map(|slot| self.slot_texts(slot)).collect();
        let is_emptied = |texts: &Option<Vec<String>>| texts.as_ref().is_some_and(Vec::is_empty);
        let mut edits = Vec::new();
        for (number, rule) in file.rules.iter().enumerate() {
            let first = rule.alternatives.start;
            // The first rule decides the start symbol, so rather than go it takes over from a later rule of its head.
            if number == 0 && rule.alternatives.clone().all(|slot| is_emptied(&texts[slot])) {
                let donors = file.rules.iter().filter(|other| file.head_of(other) == file.head_of(rule));
                if let Some(donor) =
                    donors.flat_map(|other| other.alternatives.clone()).find(|&slot| !is_emptied(&texts[slot]))
                {
                    texts[first] =
                        texts[donor].replace(Vec::new()).or_else(|| Some(vec![file.without_comments(donor)]));
                }
            }
            match rule.alternatives.clone().find(|&slot| !is_emptied(&texts[slot])) {
                Some(kept) => self.edit_rule(rule, kept, &texts, &mut edits),
                None => edits.push(file.delete_rule(rule)),
            }
        }
        edits.extend(self.variables_edit());
        self.add_rules(&mut edits);
        edits
    }

    /// `slot` is the rule's first that is not emptied.
    fn edit_rule(&self, rule: &Rule, mut slot: usize, texts: &[Option<Vec<String>>], edits: &mut Vec<Edit>) {
        let file = self.file;
        // A comment inside replaced text moves above its rule.
        let replace = |span: Span, text: String, edits: &mut Vec<Edit>| {
            let hoisted: String = file
                .comments_in(span)
                .map(|comment| format!("{}{}", &file.text[comment], self.layout.newline))
                .collect();
            edits.extend((!hoisted.is_empty()).then(|| Edit::new(Span::at(file.margin_start(rule)), hoisted)));
            edits.push(Edit::new(span, text));
        };
        let is_blank = |slot: usize| file.alternatives[slot].tokens.is_empty();
        let first = rule.alternatives.start;
        if slot > first {
            // The first slot has no bar of its own, so it takes that of the one that moves up.
            let start =
                if is_blank(slot) { file.span(file.alternatives[first].lead).end } else { file.extent(first).start };
            let space = if is_blank(first) && !is_blank(slot) { " " } else { "" };
            replace(Span::new(start, file.extent(slot).start), space.into(), edits);
        }
        let mut separator = None;
        while slot < rule.alternatives.end {
            let emptied = (slot..rule.alternatives.end)
                .take_while(|&next| texts[next].as_ref().is_some_and(Vec::is_empty))
                .count();
            if emptied > 0 {
                edits.push(file.delete_keeping_comments(Span::new(
                    file.extent(slot - 1).end,
                    file.extent(slot + emptied - 1).end,
                )));
            } else if let Some(new) = &texts[slot] {
                let separator =
                    if new.len() > 1 { separator.get_or_insert_with(|| self.separator_for(rule)) } else { "" };
                let space = if is_blank(slot) { " " } else { "" };
                replace(file.extent(slot), trim_line_ends(&format!("{space}{}", new.join(separator))), edits);
            }
            slot += emptied.max(1);
        }
    }

    fn separator_for(&self, rule: &Rule) -> String {
        let file = self.file;
        file.separator_of(rule).unwrap_or_else(|| {
            let opening = file.opening_of(rule);
            self.layout.separator(&opening, file.column(file.span(rule.arrow.unwrap_or(rule.first)).start))
        })
    }

    /// A new start goes first, the rules for terminals last, and the others below the rule that they came from.
    fn add_rules(&self, edits: &mut Vec<Edit>) {
        let (file, draft) = (self.file, self.draft);
        let last_rule_of: FxHashMap<_, _> =
            file.rules.iter().enumerate().filter_map(|(number, rule)| Some((file.head_of(rule)?, number))).collect();
        let mut added = Vec::new();
        for head in draft.heads() {
            let Some((_, spelling)) = self.names.get(&head) else { continue };
            let text = |alternative: &Alternative| match draft.keeps_actions {
                true => self.print_with_actions(head, alternative),
                false => self.print(&alternative.body),
            };
            let alternatives: Vec<String> = draft.rule(head).iter().map(text).collect();
            let rule = self.layout.rule(spelling, &alternatives);
            let fresh = draft.fresh_info(head);
            let owner = file.owner_of(fresh.map_or(head, |fresh| fresh.owner));
            let is_wrapper = matches!(fresh.map(|fresh| fresh.role), Some(Role::Wrapper(_)));
            if head == draft.start {
                edits.insert(0, self.layout.insert_first(file, &rule));
                edits.extend(file.start_span.map(|span| Edit::new(span, spelling)));
            } else {
                let owners = if is_wrapper { None } else { last_rule_of.get(&owner).copied() };
                added.push(NewRule { below: owners.unwrap_or(file.rules.len() - 1), is_wrapper, text: rule });
            }
        }
        if draft.start == file.written().start() {
            edits.splice(0..0, file.start_edit());
        }
        added.sort_by_key(|rule| (rule.below, rule.is_wrapper));
        let line_ends = file.line_ends();
        for group in added.chunk_by(|a, b| a.below == b.below) {
            let rules: Vec<String> = group.iter().map(|rule| rule.text.clone()).collect();
            edits.push(self.layout.insert_after(file, line_ends[group[0].below], &rules));
        }
        *edits = text::normalise(std::mem::take(edits));
    }
}
