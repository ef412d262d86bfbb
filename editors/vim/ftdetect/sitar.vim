autocmd BufNewFile,BufRead *.sitar setfiletype sitar
