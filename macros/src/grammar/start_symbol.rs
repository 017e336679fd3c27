//! The `Grammar` implementation of a start symbol.

use derivant_automata_core::parser::{Analysis, Patience, RuleTypeId};
use derivant_frontend::grammar::{Model, Refusal};
use derivant_frontend::{Diagnostic, Input, Vocabulary};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};

use super::emitter::{Emitter, Names, applied};
use super::late_error::error_if;
use super::{lossless, print, tables};

pub struct StartSymbol {
    pub crate_path: TokenStream,
    pub name: Ident,
    pub lifetimes: usize,
    pub lexer_path: TokenStream,
    pub lexer_lifetimes: usize,
}

impl StartSymbol {
    /// It is emitted before the grammar is collected, so that uses of the parser raise no errors of
    /// their own if that fails. It calls what [`Self::parser`] adds, or else the runtime's stubs.
    pub fn implementation(&self, vocabulary: Option<&Vocabulary>) -> TokenStream {
        let (crate_path, ty, lexer) = (&self.crate_path, self.ty(), self.lexer());
        let as_lexer = quote!(<#lexer as #crate_path::Lexer<'s>>);
        let source =
            vocabulary.map_or_else(|| quote!(#as_lexer::Source), |it| source_type(it.input));
        let has_default = self.has_default_extras(vocabulary);
        // Only the whole grammar tells, so this is what the parser says of itself.
        let needs_arena = (cfg!(feature = "arena") && self.lifetimes > 0).then(|| {
            let (name, lifetimes) = (&self.name, vec![quote!('static); self.lifetimes]);
            quote!({ <#name<#(#lifetimes),*>>::__DERIVANT_NEEDS_ARENA })
        });
        quote! {
            const _: () = {
                use #crate_path::__private::parse::{self as __rt, NoDefault as _, Unfinished as _};
                #[automatically_derived]
                impl<'s> #crate_path::Grammar<'s, #has_default, #needs_arena> for #ty {
                    type Source = #source;
                    #[inline]
                    fn __run<__W: __rt::Way>(__source: &'s #source, __limits: __rt::Limits, __arena: __rt::MaybeArena<'s>) -> __W::Output<Self> {
                        let __extras = __rt::Probe::<#as_lexer::Extras>::make;
                        __W::fresh::<#lexer, _, Self>(__source, __extras, __limits, &Self::__derivant_compiled(__arena))
                    }
                }
                #[automatically_derived]
                impl<'s> __rt::Over<'s, #lexer> for #ty {
                    #[inline]
                    fn __run_once<__W: __rt::Way>(__given: __rt::Given<'s, '_, #lexer>, __arena: __rt::MaybeArena<'s>) -> __W::Output<Self> {
                        __W::once(__given, &Self::__derivant_compiled(__arena))
                    }
                }
            };
        }
    }

    /// A constant expression, for where the runtime's `NoDefault` is in scope.
    fn has_default_extras(&self, vocabulary: Option<&Vocabulary>) -> TokenStream {
        if !vocabulary.is_some_and(|it| it.has_extras) {
            return quote!(true);
        }
        let (crate_path, path) = (&self.crate_path, &self.lexer_path);
        let lifetimes = std::iter::repeat_n(quote!('static), self.lexer_lifetimes);
        quote!({ __rt::Probe::<<#path<#(#lifetimes),*> as #crate_path::Lexer<'static>>::Extras>::HAS_DEFAULT })
    }

    /// An error with `message` at `option`, unless the lexer's extras have a `Default`.
    pub(super) fn require_default_extras(
        &self,
        model: &Model,
        option: &Ident,
        message: &str,
    ) -> TokenStream {
        let has_default = self.has_default_extras(Some(&model.vocabulary));
        let error = Diagnostic::new(option.span(), message)
            .help("implement `Default` for the lexer's extras");
        error_if(&quote!(!#has_default), &error)
    }

    /// For a `tokens` that names no lexer.
    pub fn stub(&self) -> TokenStream {
        let (crate_path, ty) = (&self.crate_path, self.ty());
        quote! {
            const _: () = {
                use #crate_path::__private::parse as __rt;
                impl<'s> #crate_path::Grammar<'s> for #ty {
                    type Source = ::core::primitive::str;
                    fn __run<__W: __rt::Way>(_: &'s Self::Source, _: __rt::Limits, _: __rt::MaybeArena<'s>) -> __W::Output<Self> {
                        ::core::unreachable!()
                    }
                }
            };
        }
    }

    pub fn parser_or_errors(&self, model: &Model, names: &Names) -> TokenStream {
        let others: Vec<_> =
            model.inner_starts().filter(|&inner| seems_to_share_the_lexer(model, inner)).collect();
        match model.check_in_turn(&others, Patience::Short) {
            Ok(analysis) => {
                let mut output = self.parser(model, &analysis, names);
                for warning in model.warnings(&analysis) {
                    output.extend(warning.resolved_at(self.name.span()).to_warning());
                }
                output
            }
            Err(Refusal { errors, left_to_others })
                if errors.is_empty() && !left_to_others.is_empty() =>
            {
                let others = others.iter().map(|&it| &names.types[model.instances[it].declaration]);
                unless_reported(&others.collect::<Vec<_>>(), &left_to_others)
            }
            Err(refusal) => self.errors(refusal.errors),
        }
    }

    /// Stops the build, and leaves a mark that [`unless_reported`] can find.
    pub fn errors(&self, mut errors: Vec<Diagnostic>) -> TokenStream {
        if errors.is_empty() {
            let message = "this grammar has no parser, and derivant cannot say why";
            errors.push(Diagnostic::new(self.name.span(), message));
        }
        let ty = self.ty();
        let mut output = quote!(impl<'s> #ty { pub const __DERIVANT_HAS_REPORTED: ::core::primitive::bool = true; });
        for error in errors {
            output.extend(error.resolved_at(self.name.span()).to_compile_errors());
        }
        output
    }

    pub fn parser(&self, model: &Model, analysis: &Analysis, names: &Names) -> TokenStream {
        let (crate_path, ty, lexer) = (&self.crate_path, self.ty(), self.lexer());
        let emitter = Emitter::new(model, analysis, names, &self.lexer_path);
        let is_traced = model.types[0].options.lossless.is_some() || model.prints_by_tracing();
        let tracer = is_traced.then(|| emitter.tracer());
        let (functions, entry) = emitter.emit();
        let (tables, lone) = (tables::emit(model, analysis), tables::lone_kinds(model));
        let printer = print::emit(self, model, analysis, names);
        let lossless = lossless::emit(self, model, analysis);
        let outlook =
            if analysis.decisions.has_open() { quote!(__rt::Outlook) } else { quote!(()) };
        let needs_arena = model.needs_arena().then(|| {
            quote!(
                const __DERIVANT_NEEDS_ARENA: __rt::bool = true;
            )
        });
        let (on_type, on_function) =
            if self.lifetimes == 0 { (quote!(), quote!(<'s>)) } else { (quote!(<'s>), quote!()) };
        quote! {
            const _: () = {
                use #crate_path::__private::parse as __rt;
                use __rt::{NoDefault as _, None, Some};
                type __State<'s, 'p> = __rt::ParseState<'s, 'p, #lexer, #outlook>;
                static __TABLES: __rt::Tables = #tables;
                const __LONE: &[::core::primitive::u8; 256] = #lone;
                #functions
                #tracer
                #printer
                #lossless
                fn parse_start<'s>(__p: &mut __State<'s, '_>) -> __rt::Option<#ty> { #entry }
                impl #on_type #ty {
                    #needs_arena
                    #[inline]
                    fn __derivant_compiled #on_function(__arena: __rt::MaybeArena<'s>) -> __rt::Compiled<'s, #lexer, #outlook, Self> {
                        __rt::Compiled { tables: &__TABLES, start: parse_start, arena: __arena }
                    }
                }
            };
        }
    }

    pub(super) fn ty(&self) -> TokenStream {
        applied(&self.name.to_token_stream(), self.lifetimes)
    }

    pub(super) fn lexer(&self) -> TokenStream {
        applied(&self.lexer_path, self.lexer_lifetimes)
    }
}

/// Only the name is known here: the inner start symbol looks it up in its own module.
fn seems_to_share_the_lexer(model: &Model, inner: RuleTypeId) -> bool {
    let lexer_of = |rule: RuleTypeId| {
        let path = model.types[rule.index()].options.tokens.as_ref()?;
        Some(path.segments.last()?.ident.to_string())
    };
    lexer_of(inner).is_some_and(|name| {
        name == model.vocabulary.name || Some(name) == lexer_of(model.grammar.start)
    })
}

/// Reports `conflicts` after all, unless one of the start symbols `others` has stopped the build.
/// Otherwise a crate could compile with a stub for a parser.
fn unless_reported(others: &[&TokenStream], conflicts: &[Diagnostic]) -> TokenStream {
    let is_unreported = quote!(#(!#others::__DERIVANT_HAS_REPORTED)&&*);
    let errors = conflicts.iter().map(|conflict| error_if(&is_unreported, conflict));
    quote! {
        trait __Silent { const __DERIVANT_HAS_REPORTED: ::core::primitive::bool = false; }
        impl<__T> __Silent for __T {}
        #(#errors)*
    }
}

fn source_type(input: Input) -> TokenStream {
    match input {
        Input::Text => quote!(::core::primitive::str),
        Input::Bytes => quote!([::core::primitive::u8]),
    }
}
