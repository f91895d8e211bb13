parser grammar TlvParser;

options { tokenVocab = TlvLexer; }

file   : record* EOF ;
record : TYPE (EMPTY | LENGTH VALUE) ;
