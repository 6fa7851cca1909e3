return require('symls.start').config()
