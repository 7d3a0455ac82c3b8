//! The constructions on a grammar's file, and when each is refused.

use crate::error::Misuse;
use crate::grammar::Form;
use crate::language::{Description, Language};
use crate::syntax::grammar::GrammarFile;
use crate::syntax::grammar::export::Export;
use crate::syntax::obstacle::Obstacle;
use crate::syntax::{Edit, Span, conversion, mapping};
use crate::transformation::Kind;
use crate::{Budget, Refusal, Transformation};

/// How a transformation is carried out on a grammar's file.
enum Route {
    /// By editing the productions.
    Productions,
    ExpandEbnf,
    Map,
    /// Through an automaton, to a grammar of this form.
    Linear(Form),
    /// To a new file that needs the language to be regular.
    Regular,
    ToPda,
    Export(Export),
    /// It is a grammar already.
    Nothing,
    OnlyForAutomata,
}

impl Route {
    fn of(transformation: Transformation) -> Self {
        use Transformation::*;
        match transformation {
            RemoveUseless | RemoveEpsilon | RemoveUnit | Cnf | Gnf | RemoveLeftRecursion | LeftFactor | Reverse
            | Star => Self::Productions,
            ExpandEbnf => Self::ExpandEbnf,
            Map => Self::Map,
            StronglyRightLinear => Self::Linear(Form::StronglyRightLinear),
            LeftLinear => Self::Linear(Form::LeftLinear),
            ToAutomaton | ToRegex => Self::Regular,
            ToPda => Self::ToPda,
            ToNltk => Self::Export(Export::Nltk),
            ToYacc => Self::Export(Export::Yacc),
            ToAntlr => Self::Export(Export::Antlr),
            ToGrammar => Self::Nothing,
            Determinize | Minimize | Complete | Complement | ToEmptyStack | ToFinalState => Self::OnlyForAutomata,
        }
    }
}

impl GrammarFile {
    /// The edits that apply a transformation, in this file's notation. There are none if it changes nothing.
    ///
    /// An export, or a conversion to an automaton or an expression, is one edit that replaces the whole text.
    pub fn transform(&self, transformation: Transformation, budget: &Budget) -> Result<Vec<Edit>, Refusal> {
        self.can_transform(transformation)?;
        let (grammar, whole) = (self.grammar(), |text| Ok(vec![Edit::new(Span::new(0, self.text.len()), text)]));
        let language = Language::Grammar(grammar);
        let draft = match Route::of(transformation) {
            Route::Map => return self.map(&mapping::entries(self.directives())),
            Route::Export(format) => return whole(format.write(self, budget)?),
            Route::Regular | Route::ToPda => return whole(conversion::convert(language, transformation, budget)?),
            Route::Linear(form) if grammar.first_breaking(form).is_some() => {
                let Description::Grammar(new) = language.converted(transformation, budget)? else {
                    return Err(Refusal::Unwritable);
                };
                grammar.replaced_by(&new, |head| self.expression(head).is_none())?
            }
            Route::Productions | Route::ExpandEbnf if self.is_changed_by(transformation) => {
                self.source_of(transformation).transformed(transformation, budget)?
            }
            Route::Productions | Route::ExpandEbnf | Route::Linear(_) | Route::Nothing | Route::OnlyForAutomata => {
                return Ok(self.start_edit().into_iter().collect());
            }
        };
        // Writing a symbol and reading it back costs far more than making it did.
        budget.spend(draft.rules.iter().flatten().map(|alternative| 30 * (alternative.body.len() + 1)).sum())?;
        self.write(&self.as_written_draft(draft))
    }

    /// Whether the transformation applies here, and has anything to do. This is quick, unlike the transformation.
    pub fn is_changed_by(&self, transformation: Transformation) -> bool {
        let grammar = self.grammar();
        match Route::of(transformation) {
            Route::Productions => self.source_of(transformation).is_changed_by(transformation),
            Route::ExpandEbnf => !self.expressions.is_empty(),
            Route::Map => !mapping::entries(self.directives()).is_empty(),
            Route::Linear(form) => grammar.regularity().is_some() && grammar.first_breaking(form).is_some(),
            Route::Regular => grammar.regularity().is_some(),
            Route::ToPda | Route::Export(_) => true,
            Route::Nothing | Route::OnlyForAutomata => false,
        }
    }

    /// The edits that replace each letter by its image. Each entry is `letter=image`; other terminals stay.
    ///
    /// An image with spaces is split at them. One without is a terminal a character where the file's own terminals are
    /// single characters, and otherwise one terminal.
    pub fn map(&self, entries: &[&str]) -> Result<Vec<Edit>, Refusal> {
        self.can_rewrite_whole()?;
        let images = mapping::forward(entries, self.grammar().terminal_names())?;
        self.write(&self.as_written_draft(self.grammar().mapped(&images)?))
    }

    /// The edits that give the inverse image: the words over the entries' letters whose images are words of this grammar.
    pub fn map_inverse(&self, entries: &[&str], budget: &Budget) -> Result<Vec<Edit>, Refusal> {
        self.can_rewrite_whole()?;
        let images = mapping::backward(entries, self.grammar().terminal_names(), "grammar")?;
        self.write(&self.as_written_draft(self.grammar().unmapped(&images, budget)?))
    }

    /// The refusals of [`Self::transform`] that can be told at once.
    pub fn can_transform(&self, transformation: Transformation) -> Result<(), Refusal> {
        let grammar = self.grammar();
        let loses_part =
            |production| grammar.serves_a_start(grammar.head(production)) && !grammar.is_in_parser(production);
        if self.has_errors() {
            return Err(Refusal::SyntaxErrors);
        }
        if transformation == Transformation::RemoveUseless {
            self.require_no_exceptions()?;
        }
        // Dropping whole rules leaves the weights and actions of the others right.
        if transformation == Transformation::RemoveUseless
            && !self.notation.typeset
            && !grammar.productions().any(loses_part)
        {
            return Ok(());
        }
        match Route::of(transformation) {
            Route::OnlyForAutomata => Err(Misuse::WrongKind(transformation, Kind::Grammar).into()),
            Route::Regular | Route::ToPda | Route::Export(_) | Route::Nothing => Ok(()),
            _ if !self.is_changed_by(transformation) => Ok(()),
            Route::Productions if transformation == Transformation::RemoveUseless => self.can_rewrite(),
            Route::Productions | Route::ExpandEbnf | Route::Map | Route::Linear(_) => self.can_rewrite_whole(),
        }
    }

    /// A construction on the whole grammar takes care of one start symbol.
    fn can_rewrite_whole(&self) -> Result<(), Refusal> {
        self.can_rewrite()?;
        if self.written().starts().count() > 1 { Err(Obstacle::SeveralStarts.into()) } else { Ok(()) }
    }

    pub(super) fn can_rewrite(&self) -> Result<(), Refusal> {
        match &self.notation {
            _ if self.has_errors() => Err(Refusal::SyntaxErrors),
            notation if notation.typeset => Err(Obstacle::Typeset.into()),
            notation if notation.weights => Err(Refusal::Weights),
            notation if notation.actions => Err(Refusal::Actions),
            _ => Ok(()),
        }
    }
}
