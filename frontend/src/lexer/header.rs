//! Reads `#[lexer(..)]`.

use std::collections::BTreeMap;

use proc_macro2::Ident;
use syn::DeriveInput;

use super::rule::{Kind, WrittenRule};
use super::text::Text;
use super::{Backend, Header, error_at, inheritance};
use crate::options::{self, Argument, Shape, read_each};
use crate::{Diagnostic, Input};

const OPTIONS: &[&str] = &[
    "skip", "define", "bytes", "keep_bom", "extras", "error", "modes", "table", "crate", "trivia",
    "layout",
];

pub struct Settings {
    pub header: Header,
    pub skips: Vec<WrittenRule>,
    pub defines: Vec<(Ident, Text)>,
    pub layout: super::layout::Written,
    /// Each `Heir: Base`. The base may be declared later.
    bases: Vec<(Ident, Ident)>,
}

pub fn read(input: &DeriveInput, errors: &mut Vec<Diagnostic>) -> Settings {
    let header = Header {
        input: Input::Text,
        backend: Backend::Direct,
        keeps_bom: false,
        extras: None,
        error: None,
        error_callback: None,
        crate_path: None,
        modes: vec![Ident::new("Initial", input.ident.span())],
        bases: BTreeMap::new(),
    };
    let mut settings = Settings {
        header,
        skips: Vec::new(),
        defines: Vec::new(),
        layout: Default::default(),
        bases: Vec::new(),
    };
    for attribute in &input.attrs {
        if attribute.path().is_ident("lexer") {
            match options::of_attribute(attribute, "#[lexer(option, ..)]") {
                Ok(arguments) => arguments.iter().for_each(|argument| {
                    let result = settings.read_option(argument, errors);
                    errors.extend(result.err());
                }),
                Err(error) => errors.push(error),
            }
        } else if attribute.path().is_ident("token") || attribute.path().is_ident("regex") {
            let error = error_at(attribute, "a rule belongs on a variant");
            errors
                .push(error.help("for text that makes no token, write `#[lexer(skip = \"..\")]`"));
        }
    }
    inheritance::resolve(&settings.bases, &mut settings.header, errors);
    settings
}

impl Settings {
    fn read_option(
        &mut self,
        argument: &Argument,
        errors: &mut Vec<Diagnostic>,
    ) -> Result<(), Diagnostic> {
        let header = &mut self.header;
        match (argument.name_text().as_str(), &argument.shape) {
            ("skip", Shape::Assign(_, rule) | Shape::List(_, rule)) => {
                let (arguments, whole) = (options::split(rule.clone()), &argument.tokens);
                self.skips.extend(WrittenRule::read(Kind::Skip, &arguments, whole, errors));
                Ok(())
            }
            ("skip", _) => Err(argument.expected("skip = \"regex\"").help(
                "write `skip = \"regex\"`, or `skip(\"regex\", options)` to give it options",
            )),
            ("define", _) => {
                let defines = argument.list("define(name = \"regex\")")?;
                errors.extend(read_each(&defines, |define| self.read_define(define)));
                Ok(())
            }
            ("modes", _) => {
                let modes = argument.list("modes(Name, ..)")?;
                errors.extend(read_each(&modes, |mode| self.read_mode(mode)));
                Ok(())
            }
            ("bytes", _) => {
                header.input = Input::Bytes;
                argument.flag()
            }
            ("keep_bom", _) => argument.flag().map(|()| header.keeps_bom = true),
            ("trivia", _) => self.layout.read_trivia(argument),
            ("layout", _) => self.layout.read_layout(argument, errors),
            ("table", _) => argument.flag().map(|()| header.backend = Backend::Table),
            ("extras", _) => argument.set(&mut header.extras, argument.value("extras = Type")?),
            ("error", Shape::List(..)) => self.read_error_with_callback(argument),
            ("error", _) => argument.set(&mut header.error, argument.value("error = Type")?),
            ("crate", _) => argument.set(&mut header.crate_path, argument.value("crate = path")?),
            _ => Err(self.unknown_option(argument)),
        }
    }

    fn read_error_with_callback(&mut self, argument: &Argument) -> Result<(), Diagnostic> {
        const USAGE: &str = "error(Type, callback)";
        let misshapen = || argument.expected(USAGE).help("with no callback, write `error = Type`");
        let [error, callback] = &argument.list(USAGE)?[..] else { return Err(misshapen()) };
        let error =
            syn::parse2(error.tokens.clone()).map_err(|_| error.error("expected a type"))?;
        argument.set(&mut self.header.error, error)?;
        self.header.error_callback = Some(match &callback.shape {
            Shape::Bare(_) | Shape::Callable => callback.tokens.clone(),
            Shape::Assign(name, value) if name == "callback" && !value.is_empty() => value.clone(),
            _ => return Err(callback.error("expected a callback: a path or a closure")),
        });
        Ok(())
    }

    fn read_define(&mut self, argument: &Argument) -> Result<(), Diagnostic> {
        const USAGE: &str = "name = \"regex\"";
        let name = argument.name().ok_or_else(|| argument.expected(USAGE))?;
        if self.defines.iter().any(|(known, _)| known == name) {
            return Err(error_at(name, format!("`{name}` is defined twice")));
        }
        let text = argument.value(USAGE);
        self.defines.push((name.clone(), text.clone().unwrap_or_else(|_| stand_in(name))));
        text.map(drop)
    }

    fn read_mode(&mut self, argument: &Argument) -> Result<(), Diagnostic> {
        match &argument.shape {
            Shape::Bare(name) => self.declare_mode(name),
            Shape::Phrase(name) => {
                self.declare_mode(name)?;
                self.bases.push((name.clone(), inheritance::read_base(argument)?));
                Ok(())
            }
            _ => Err(argument.error("expected the name of a mode")),
        }
    }

    fn declare_mode(&mut self, name: &Ident) -> Result<(), Diagnostic> {
        let modes = &mut self.header.modes;
        if name == "Initial" {
            return Ok(());
        }
        if modes.contains(name) {
            return Err(error_at(name, format!("the mode `{name}` is declared twice")));
        }
        if modes.len() > usize::from(u8::MAX) {
            return Err(error_at(name, "a lexer can have at most 256 modes"));
        }
        modes.push(name.clone());
        Ok(())
    }

    /// Where logos has the option, also does as it would, so that no second error follows.
    fn unknown_option(&mut self, argument: &Argument) -> Diagnostic {
        const OWNER: &str = "`#[lexer]`";
        let error = argument.not_of(OWNER);
        match argument.name_text().as_str() {
            "subpattern" => {
                let rest = options::split(argument.tokens.clone().into_iter().skip(1).collect());
                let defined = rest.first().filter(|define| self.read_define(define).is_ok());
                let example = defined.map_or("name = \"regex\"".into(), |d| d.tokens.to_string());
                error.help(format!("write `define({example})`"))
            }
            "utf8" | "source" => {
                self.header.input = Input::Bytes;
                error.help("to scan `&[u8]`, write `bytes`; `&str` is the default")
            }
            "export_dir" => error.help("`cargo derivant dfa --source . --dot` draws the automaton"),
            _ => argument.unknown(OWNER, OPTIONS),
        }
    }
}

/// Takes the place of a definition that could not be read, so that its uses are not errors too.
fn stand_in(name: &Ident) -> Text {
    Text {
        bytes: format!("<{name}>").into_bytes(),
        is_byte_string: false,
        place: name.span().into(),
    }
}
