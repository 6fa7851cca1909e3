require('symls.detect').register()
