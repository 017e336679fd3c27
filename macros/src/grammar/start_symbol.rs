//! The `Grammar` implementation of a start symbol.

use derivant_automata_core::parser::Analysis;
use derivant_frontend::grammar::Model;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::emitter::Emitter;
use super::tables;

pub struct StartSymbol {
    pub crate_path: TokenStream,
    pub name: Ident,
    pub lifetimes: usize,
    pub lexer_path: TokenStream,
    pub lexer_lifetimes: usize,
}

/// How the rule types are reached from the start symbol's module.
pub struct Names {
    pub types: Vec<TokenStream>,
}

/// `path`, with the input's lifetime for each that it takes.
pub fn applied(path: &TokenStream, lifetimes: usize) -> TokenStream {
    let arguments = std::iter::repeat_n(quote!('s), lifetimes);
    if lifetimes == 0 { path.clone() } else { quote!(#path<#(#arguments),*>) }
}

impl StartSymbol {
    pub fn parser(&self, model: &Model, analysis: &Analysis, names: &Names) -> TokenStream {
        let lexer = applied(&self.lexer_path, self.lexer_lifetimes);
        let (functions, entry) = Emitter::new(model, analysis, names, &self.lexer_path).emit();
        let tables = tables::emit(model, analysis);
        let source = match model.vocabulary.input {
            derivant_frontend::Input::Text => quote!(::core::primitive::str),
            derivant_frontend::Input::Bytes => quote!([::core::primitive::u8]),
        };
        let run = |function: TokenStream| quote!(__rt::#function::<#lexer, Self>(source, limits, &__TABLES, |p| #entry));
        let implementation =
            self.implementation(&source, &run(quote!(parse)), &run(quote!(parse_recovering)));
        let crate_path = &self.crate_path;
        quote! {
            const _: () = {
                use #crate_path::__private::parse as __rt;
                use __rt::{None, Some};
                type __Cursor<'s> = __rt::Cursor<'s, #lexer>;
                static __TABLES: __rt::Tables = #tables;
                #functions
                #implementation
            };
        }
    }

    /// Stands in after a compile error, so that uses of the parser raise no more.
    pub fn stub(&self) -> TokenStream {
        let (crate_path, lexer) =
            (&self.crate_path, applied(&self.lexer_path, self.lexer_lifetimes));
        let never = quote!(::core::unreachable!());
        self.implementation(&quote!(<#lexer as #crate_path::Lexer<'s>>::Source), &never, &never)
    }

    fn implementation(
        &self,
        source: &TokenStream,
        parse: &TokenStream,
        recover: &TokenStream,
    ) -> TokenStream {
        let (crate_path, name) = (&self.crate_path, &self.name);
        let (ty, rt) =
            (applied(&quote!(#name), self.lifetimes), quote!(#crate_path::__private::parse));
        quote! {
            #[automatically_derived]
            impl<'s> #crate_path::Grammar<'s> for #ty {
                type Source = #source;

                fn __parse(source: &'s Self::Source, limits: #rt::Limits) -> #rt::Result<Self, #crate_path::ParseError> {
                    #parse
                }

                #[inline]
                fn __parse_recovering(source: &'s Self::Source, limits: #rt::Limits) -> (#rt::Option<Self>, #rt::Vec<#crate_path::ParseError>) {
                    #recover
                }
            }
        }
    }
}
