//! A file as the commands see it: loaded, decoded and read; and written back.

use std::fs::File;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use sentential_engine::language::Language;
use sentential_engine::syntax::{FileKind, MAX_TEXT_LENGTH, Options, Problem, ProblemKind, Reading, Span};
use sentential_ide::Document;

use super::arguments::ReadAs;
use super::{Failure, colour, excerpts, warn};
use crate::files::{
    self,
    encoding::{self, Encoding},
};

pub struct Source {
    /// Nothing for standard input.
    path: Option<PathBuf>,

    pub text: String,
    pub document: Document,
    encoding: Encoding,
}

/// Each file that is named, and each of ours in the folders that are.
pub fn load_all(paths: &[PathBuf], read_as: &ReadAs) -> impl Iterator<Item = Result<Source, Failure>> {
    let load = |path: &Path| {
        let source = Source::load_file(path, read_as)?;
        check_start(read_as, [&source])?;
        Ok(source)
    };
    paths.iter().flat_map(move |path| {
        let found = path.is_dir().then(|| files::below(path)).into_iter().flatten();
        let found = found.map(move |entry| load(&entry.map_err(|error| Failure::bad_input(error.to_string()))?));
        let ours = found.filter(|source| source.as_ref().map_or(true, Source::is_ours));
        (!path.is_dir()).then(|| load(path)).into_iter().chain(ours)
    })
}

/// Automata and expressions have no rules, so `--start` would mean nothing if there were no other file.
pub fn check_start<'a>(read_as: &ReadAs, sources: impl IntoIterator<Item = &'a Source>) -> Result<(), Failure> {
    let is_automaton = |source: &Source| {
        source.document.reading().dialect().is_some_and(|dialect| dialect.kind() == FileKind::Automaton)
    };
    match &read_as.start {
        Some(rule) if sources.into_iter().all(is_automaton) => {
            Err(Failure::bad_input(format!("cannot start at `{rule}`: an automaton or an expression has no rules")))
        }
        _ => Ok(()),
    }
}

/// One byte more than the limit, if there is more. With no path it reads standard input.
fn load_bytes(path: Option<&Path>, name: &str) -> Result<Vec<u8>, Failure> {
    let (mut bytes, limit) = (Vec::new(), MAX_TEXT_LENGTH as u64 + 1);
    let loaded = match path {
        Some(path) => File::open(path).and_then(|file| file.take(limit).read_to_end(&mut bytes)),
        None => io::stdin().take(limit).read_to_end(&mut bytes),
    };
    loaded.map_err(|error| Failure::bad_input(format!("cannot read {name}: {error}")))?;
    Ok(bytes)
}

/// A text to parse, from a file or from standard input for `-`.
pub fn load_text(path: &Path) -> Result<String, Failure> {
    let name = path.display().to_string();
    let bytes = load_bytes(if name == "-" { None } else { Some(path) }, &name)?;
    if bytes.len() > MAX_TEXT_LENGTH {
        return Err(Failure::over_limit(format!("{name} is larger than the limit of {} MiB", MAX_TEXT_LENGTH >> 20)));
    }
    let (text, encoding) = encoding::decode(&bytes);
    if let Some(doubt) = encoding.doubt() {
        warn(&format!("note: {name} {doubt}\n"));
    }
    Ok(text)
}

impl Source {
    /// A file that is found in a folder may be another program's, and so may one that holds nothing but comments.
    fn is_ours(&self) -> bool {
        let is_foreign = |problem: &Problem| {
            problem.kind == ProblemKind::Unsupported
                || problem.kind == ProblemKind::Syntax && problem.span == Span::default()
        };
        !matches!(self.document.reading(), Reading::Nothing(problems) if problems.iter().all(is_foreign))
    }

    /// An automaton's text that is in no file.
    pub fn of_automaton(name: &str, text: String) -> Self {
        let (document, (_, encoding)) = (Document::new("result.aut", &text).with_name(name), encoding::decode(&[]));
        Self { path: None, text, document, encoding }
    }

    /// A file, or standard input for `-`.
    pub fn load_file(path: &Path, read_as: &ReadAs) -> Result<Self, Failure> {
        let name = path.display().to_string();
        let path = if name == "-" { None } else { Some(path) };
        let bytes = load_bytes(path, &name)?;
        let too_large = bytes.len() > MAX_TEXT_LENGTH;
        let (text, encoding) = encoding::decode(if too_large { &[] } else { &bytes });
        drop(bytes);
        let document = if too_large {
            Document::too_large(&name)
        } else {
            let mut options = Options::for_file_name(&name);
            (options.dialect, options.start) = (read_as.dialect, read_as.start.clone());
            options.has_legacy_encoding = encoding.is_legacy();
            Document::with_options(&name, &text, options)
                .map_err(|unknown| Failure::bad_input(format!("--start does not fit {name}: {unknown}")))?
        };
        if let Some(doubt) = encoding.doubt()
            && !matches!(document.reading(), Reading::Nothing(_))
        {
            warn(&format!("note: {name} {doubt}\n"));
        }
        Ok(Self { path: path.map(Into::into), text, document, encoding })
    }

    pub fn name(&self) -> &str {
        self.document.name()
    }

    /// Shows the reader's errors on standard error, and returns whether there are any.
    pub fn report_errors(&self) -> bool {
        let errors = self.document.reading_errors();
        warn(&excerpts::render(self, &errors, colour::is_wanted(&io::stderr())));
        !errors.is_empty()
    }

    /// Fails unless the whole file was understood.
    pub fn require_no_errors(&self) -> Result<(), Failure> {
        if self.report_errors() { Err(self.unreadable()) } else { Ok(()) }
    }

    pub fn unreadable(&self) -> Failure {
        if self.document.reading().problems().iter().any(|problem| problem.kind == ProblemKind::TooLarge) {
            Failure::over_limit(format!("{} is over a limit", self.name()))
        } else {
            Failure::bad_input(format!("{} has errors", self.name()))
        }
    }

    pub fn require_language(&self) -> Result<Language<'_>, Failure> {
        self.require_no_errors()?;
        self.document.reading().language().ok_or_else(|| self.unreadable())
    }

    pub fn is_file(&self) -> bool {
        self.path.is_some()
    }

    /// Where the paths in its directives start. For standard input, that is the current folder.
    pub fn folder(&self) -> &Path {
        self.path.as_deref().and_then(Path::parent).unwrap_or(Path::new(""))
    }

    /// Writes a new file beside this one, under a name that is free.
    pub fn create_sibling(&self, extension: &str, text: &str) -> Result<PathBuf, Failure> {
        let path = self.path.as_ref().ok_or_else(|| Failure::bad_input("--write needs a file, not standard input"))?;
        for sibling in files::siblings(path, extension) {
            match File::create_new(&sibling).and_then(|mut file| file.write_all(text.as_bytes())) {
                Ok(()) => return Ok(sibling),
                Err(error) if error.kind() == io::ErrorKind::AlreadyExists => {}
                Err(error) => return Err(Failure::bad_input(format!("cannot write {}: {error}", sibling.display()))),
            }
        }
        Err(Failure::bad_input(format!("every name beside {} is taken", self.name())))
    }

    pub fn require_grammar(&self, purpose: &str) -> Result<(), Failure> {
        match self.document.reading() {
            Reading::Grammar(_) => Ok(()),
            Reading::Nothing(_) => Err(self.unreadable()),
            _ => {
                Err(Failure::bad_input(format!("{purpose} needs a context-free grammar, and {} is none", self.name())))
            }
        }
    }

    /// Writes the text over the file, in the encoding that it had.
    pub fn replace(&self, text: &str) -> Result<(), Failure> {
        let failure = |reason: String| Failure::bad_input(format!("cannot write {}: {reason}", self.name()));
        let path = self.path.as_ref().ok_or_else(|| Failure::bad_input("--write needs a file, not standard input"))?;
        let bytes = self.encoding.encode(text).map_err(failure)?;
        files::replace(path, &bytes).map_err(|error| failure(error.to_string()))
    }
}
