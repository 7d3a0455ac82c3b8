std = 'luajit'
globals = { 'vim' }
exclude_files = { '.tools', 'target', '**/node_modules' }
